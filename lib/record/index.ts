export { digestBallots, digestReceipts, digestRules, keyFingerprint } from "./digests";
export * from "./types";
export { verifyRecord } from "./verify";
export { writeRecord } from "./write";
export { unzipRecord, zipRecord } from "./zip";
