export { checkLog, listBallots, listLog } from "./reads";
export type * from "./types";
