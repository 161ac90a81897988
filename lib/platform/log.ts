import pino from "pino";
import { config } from "./config";
import { processWide } from "./process-wide";

const PRIVATE_FIELDS = ["choices", "password", "token", "secret", "link"];

/** JSON lines on standard error, which leaves standard output to what a command prints. */
export const log: pino.Logger = processWide("log", () =>
  pino(
    {
      level: config().logLevel,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      redact: ["code", ...PRIVATE_FIELDS, ...PRIVATE_FIELDS.map((field) => `*.${field}`)],
    },
    process.stderr,
  ),
);
