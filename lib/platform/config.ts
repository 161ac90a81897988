import path from "node:path";
import { z } from "zod";
import { processWide } from "./process-wide";
import { StartupError } from "./startup-error";

export const MIN_SECRET_LENGTH = 32;

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, { error })
    .transform(Number)
    .pipe(z.number({ error }).min(min, { error }).max(max, { error }));
}

function isOrigin(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;
}

const environmentSchema = z.object({
  PLENUM_DATA: z.string().default("data"),
  PLENUM_HOST: z.string().default("localhost"),
  PORT: wholeNumber(0, 65535).default(3000),
  PLENUM_URL: z
    .string()
    .refine(isOrigin, { error: "must be an address with no path, such as https://vote.example.org" })
    .transform((text) => new URL(text).origin)
    .optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, { error: "must begin with postgres:// or postgresql://" })
    .optional(),
  PLENUM_SECRET: z
    .string()
    .trim()
    .min(MIN_SECRET_LENGTH, { error: `must have at least ${MIN_SECRET_LENGTH} characters` })
    .optional(),
  PLENUM_POOL_SIZE: wholeNumber(2, 500).default(10),
  PLENUM_WORKER_JOBS: wholeNumber(1, 64).default(2),
  PLENUM_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], {
      error: "must be debug, info, warn, error or silent",
    })
    .default("info"),
});

export interface Config {
  dataDir: string;
  host: string;
  port: number;
  publicUrl?: string;
  /** Absent until the embedded Postgres has started, if the operator gave none. */
  databaseUrl?: string;
  /** Absent until start-up has read the secret file, if the operator gave none. */
  secret?: string;
  poolSize: number;
  workerJobs: number;
  logLevel: string;
}

export function parseConfig(environment: Record<string, string | undefined>): Config {
  // Compose files and shells often pass an unset variable as an empty one.
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const { data, error } = environmentSchema.safeParse(given);
  if (error) {
    throw new StartupError(error.issues.map((issue) => `${issue.path.join()} ${issue.message}.`).join("\n"));
  }
  return {
    dataDir: path.resolve(data.PLENUM_DATA),
    host: data.PLENUM_HOST,
    port: data.PORT,
    publicUrl: data.PLENUM_URL,
    databaseUrl: data.DATABASE_URL,
    secret: data.PLENUM_SECRET,
    poolSize: data.PLENUM_POOL_SIZE,
    workerJobs: data.PLENUM_WORKER_JOBS,
    logLevel: data.PLENUM_LOG_LEVEL,
  };
}

export function config(): Readonly<Config> {
  return processWide("config", () => parseConfig(process.env));
}

/** Overrides settings with flags, and with what start-up finds out. */
export function configure(settings: Partial<Config>): void {
  Object.assign(config(), settings);
}

/** The address that links begin with, without a trailing slash. */
export function baseUrl(): string {
  const { publicUrl, host, port } = config();
  if (publicUrl) return publicUrl;
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
