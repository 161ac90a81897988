export { getBallot, listBallots } from "./ballots";
export { checkBallotExport, exportBallots } from "./export";
export { exportLog } from "./log-export";
export { checkLog, listChanges, listLog } from "./reads";
export type * from "./types";
