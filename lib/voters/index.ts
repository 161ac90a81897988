export { clearRoll, editVoter, removeVoter, replaceCode } from "./edits";
export { addVoter } from "./enrol";
export { codesToCsv, downloadCodes } from "./code-files";
export { exportCodes } from "./export";
export { importRoll, previewRoll } from "./import";
export { printLetters } from "./letters";
export { getVoter, listVoters, summariseRoll } from "./reads";
export { listVoterChanges } from "./trail";
export type * from "./types";
