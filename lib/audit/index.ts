export { checkBallotExport, exportBallots } from "./export";
export { checkLog, listBallots, listLog } from "./reads";
export type * from "./types";
