export { ColumnsNeeded, ContestNeeded, FormatError } from "./errors";
export { readBallotFile } from "./read";
export { checkFileSize } from "./size";
export type * from "./types";
