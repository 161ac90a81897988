import pino from "pino";
import { config } from "./config";
import { processWide } from "./process-wide";

const PRIVATE_FIELDS = ["code", "choices", "password", "token", "secret", "link"];

/** Leaves out an error's other fields, where Postgres quotes rows and other libraries keep their input. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { type, message, stack, code } = pino.stdSerializers.err(error);
  return { type, message, stack, errorCode: code };
}

export function createLog(level: string, destination: pino.DestinationStream): pino.Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      redact: [...PRIVATE_FIELDS, ...PRIVATE_FIELDS.map((field) => `*.${field}`)],
    },
    destination,
  );
}

/** JSON lines on standard error, which leaves standard output to what a command prints. */
export const log: pino.Logger = processWide("log", () => createLog(config().logLevel, process.stderr));
