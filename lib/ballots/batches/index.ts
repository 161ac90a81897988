export { keyInBatch, voidBatch } from "./enter";
export { importBatch, previewBatch } from "./import";
export { markListedVoters, setPaperMarks } from "./marks";
export { completePaper, getPaperStanding, listBatches } from "./reconcile";
export type * from "./types";
