import { Logger } from "graphile-worker";
import { log } from "./log";

/** Sends graphile-worker's messages to our log without their metadata, which holds payloads. */
export const queueLogger = new Logger((scope) => (level, message) => {
  const fields = { task: scope.taskIdentifier, jobId: scope.jobId };
  if (level === "error") log.error(fields, message);
  else if (level === "warning") log.warn(fields, message);
  else log.debug(fields, message);
});
