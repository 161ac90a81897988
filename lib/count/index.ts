export { BallotBoxBuilder, packBallots, unpackBallots, type BallotBox } from "./ballot-box";
export { CountError } from "./errors";
export * from "./limits";
export * from "./types";
