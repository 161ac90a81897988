export { codesToCsv, exportCodes } from "./export";
export { importRoll, removeVoter } from "./import";
export { listVoters } from "./reads";
export type * from "./types";
