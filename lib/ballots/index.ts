export { castBallot, type CastInput, type CastOptions } from "./cast";
export { findBallotPaper } from "./paper";
export type * from "./types";
