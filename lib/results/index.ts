export { getExplanations, getPublicExplanations } from "./explanations";
export { exportPublicResults, exportResults } from "./export";
export { getPublicResults, getResults } from "./reads";
export { declineInPreview, getVacancyPreview, previewVacancy, recordPreviewedVacancy } from "./previews";
export { getRecount, listRecounts, startRecount, stopRecount } from "./recounts";
export { enterDraw } from "./draws";
export { cancelRun, getLatestRun, retryRun } from "./runs";
export type * from "./types";
export { recordVacancy, type VacancyInput } from "./vacancies";
