export { getPublicResults, getResults } from "./reads";
export { cancelRun, enterDraw, getLatestRun, retryRun } from "./runs";
export type * from "./types";
export { recordVacancy, type VacancyInput } from "./vacancies";
