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

function isMailServer(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^smtps?:$/.test(url.protocol) && url.hostname !== "";
}

/** The provider is trusted to say who someone is, so only this machine may be reached without TLS. */
function isIssuer(text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.search || url.hash) return false;
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
  return url.protocol === "https:" || (url.protocol === "http:" && isLocal);
}

const environmentSchema = z.object({
  PLENUM_DATA: z.string().default("data"),
  PLENUM_HOST: z.string().default("localhost"),
  PORT: wholeNumber(0, 65535).default(3000),
  PLENUM_URL: z
    .string()
    .refine(isOrigin, {
      error: "must begin with https:// or http:// and have no path, as in https://vote.example.org",
    })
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
  PLENUM_WEB_PROCESSES: wholeNumber(1, 64).default(1),
  PLENUM_HANG_SECONDS: wholeNumber(3, 86_400).default(60),
  PLENUM_WORKER_JOBS: wholeNumber(1, 64).default(2),
  PLENUM_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], {
      error: "must be debug, info, warn, error or silent",
    })
    .default("info"),
  PLENUM_METRICS_TOKEN: z
    .string()
    .trim()
    .regex(/^[!-~]{16,}$/, { error: "must have at least 16 ASCII characters and no spaces" })
    .optional(),
  PLENUM_PROXIES: wholeNumber(0, 10).default(0),
  PLENUM_PDF_FONTS: z.string().default(""),
  SMTP_URL: z
    .string()
    .refine(isMailServer, { error: "must be an address such as smtps://user:password@mail.example.org" })
    .optional(),
  PLENUM_MAIL_FROM: z
    .string()
    .trim()
    .regex(/^([^<>\p{Cc}]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/u, {
      error: "must be an email address, alone or as in Town Clerk <clerk@example.org>",
    })
    .optional(),
  PLENUM_OIDC_ISSUER: z
    .string()
    .refine(isIssuer, { error: "must be an https address, such as https://login.example.org" })
    .optional(),
  PLENUM_OIDC_CLIENT_ID: z.string().optional(),
  PLENUM_OIDC_CLIENT_SECRET: z.string().optional(),
  PLENUM_OIDC_NAME: z.string().default("your organisation"),
});

export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Completes "Sign in with …". */
  name: string;
}

function oidcSettings(data: z.output<typeof environmentSchema>): OidcSettings | undefined {
  const { PLENUM_OIDC_ISSUER: issuer, PLENUM_OIDC_CLIENT_ID: clientId } = data;
  const { PLENUM_OIDC_CLIENT_SECRET: clientSecret, PLENUM_OIDC_NAME: name } = data;
  if (issuer && clientId && clientSecret) return { issuer, clientId, clientSecret, name };
  if (!issuer && !clientId && !clientSecret) return undefined;
  throw new StartupError(
    "PLENUM_OIDC_ISSUER, PLENUM_OIDC_CLIENT_ID and PLENUM_OIDC_CLIENT_SECRET must be set together.",
  );
}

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
  webProcesses: number;
  /** How long one of several web processes may be silent before it is replaced. */
  hangSeconds: number;
  workerJobs: number;
  logLevel: string;
  /** Without it, nobody can read the metrics. */
  metricsToken?: string;
  /** How many trusted proxies stand in front, each adding to X-Forwarded-For. */
  proxies: number;
  /** Font files for the characters that the usual font of a PDF lacks. */
  pdfFonts: string[];
  smtpUrl?: string;
  mailFrom?: string;
  oidc?: OidcSettings;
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
    webProcesses: data.PLENUM_WEB_PROCESSES,
    hangSeconds: data.PLENUM_HANG_SECONDS,
    workerJobs: data.PLENUM_WORKER_JOBS,
    logLevel: data.PLENUM_LOG_LEVEL,
    metricsToken: data.PLENUM_METRICS_TOKEN,
    proxies: data.PLENUM_PROXIES,
    pdfFonts: data.PLENUM_PDF_FONTS.split(path.delimiter).filter(Boolean),
    smtpUrl: data.SMTP_URL,
    mailFrom: data.PLENUM_MAIL_FROM,
    oidc: oidcSettings(data),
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
