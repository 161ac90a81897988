import { createHash, timingSafeEqual } from "node:crypto";
import { AggregatorRegistry, collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { config } from "./config";
import { pool, queueSchema } from "./database";
import { canTakeBallots } from "./health";
import { processWide } from "./process-wide";
import { Refusal } from "./refusal";

// No label may name an election, a voter or a choice: metrics leave the server and are kept for years.

const CAST_OUTCOMES = ["accepted", "refused", "failed"] as const;
const JOB_STATES = ["due", "running", "scheduled", "failed"] as const;

const countJobs = (queue: string): string => `
  SELECT CASE
      WHEN locked_at IS NOT NULL THEN 'running'
      WHEN attempts >= max_attempts THEN 'failed'
      WHEN run_at > now() THEN 'scheduled'
      ELSE 'due'
    END AS state, count(*)::int AS jobs, extract(epoch FROM now() - min(run_at))::float AS age
  FROM ${queue}.jobs GROUP BY 1`;

const processMetrics = processWide("metrics", () => {
  const registry = new Registry();
  const casts = new Counter({
    name: "plenum_casts_total",
    help: "Attempts to cast a ballot, by outcome",
    labelNames: ["outcome"],
    registers: [registry],
  });
  for (const outcome of CAST_OUTCOMES) casts.inc({ outcome }, 0);
  const castSeconds = new Histogram({
    name: "plenum_cast_duration_seconds",
    help: "The time to check, seal and store an accepted ballot",
    registers: [registry],
  });
  return { registry, casts, castSeconds };
});

/** Counts and times one attempt to cast a ballot. */
export async function measureCast<T>(cast: () => Promise<T>): Promise<T> {
  const { casts, castSeconds } = processMetrics;
  const observe = castSeconds.startTimer();
  try {
    const receipt = await cast();
    observe();
    casts.inc({ outcome: "accepted" });
    return receipt;
  } catch (error) {
    casts.inc({ outcome: error instanceof Refusal ? "refused" : "failed" });
    throw error;
  }
}

function gauge(registry: Registry, name: string, help: string, labelNames: string[] = []): Gauge {
  return new Gauge({ name, help, labelNames, registers: [registry] });
}

function measurePool(registry: Registry): void {
  const { totalCount, idleCount, waitingCount } = pool();
  const connections = gauge(registry, "plenum_pool_connections", "Open database connections", ["state"]);
  connections.set({ state: "busy" }, totalCount - idleCount);
  connections.set({ state: "idle" }, idleCount);
  gauge(registry, "plenum_pool_waiting", "Queries that wait for a connection").set(waitingCount);
}

async function measureDatabase(registry: Registry): Promise<void> {
  const [isUp, queue] = await Promise.all([
    canTakeBallots(),
    // An outage is when the other figures matter most, so it only leaves the queue's out.
    pool()
      .query<{ state: string; jobs: number; age: number }>(countJobs(queueSchema()))
      .catch(() => undefined),
  ]);
  gauge(registry, "plenum_database_up", "Whether the database takes writes").set(Number(isUp));
  if (!queue) return;
  const byState = new Map(queue.rows.map((row) => [row.state, row]));
  const jobs = gauge(registry, "plenum_jobs", "Jobs in the queue that all processes share", ["state"]);
  for (const state of JOB_STATES) jobs.set({ state }, byState.get(state)?.jobs ?? 0);
  const wait = gauge(registry, "plenum_job_wait_seconds", "How long the oldest due job has waited");
  wait.set(byState.get("due")?.age ?? 0);
}

/** Node's own figures need a timer, so they start with the first scrape. */
function nodeMetrics(): Registry {
  return processWide("node-metrics", () => {
    const register = new Registry();
    collectDefaultMetrics({ register });
    return register;
  });
}

/** Whether an Authorization header carries PLENUM_METRICS_TOKEN. With no token set, none does. */
export function mayReadMetrics(authorization: string | null): boolean {
  const { metricsToken } = config();
  const given = /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1];
  if (!metricsToken || !given) return false;
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(metricsToken));
}

/** A process's metrics, in a form that can be sent to another. */
export type ProcessFigures = Awaited<ReturnType<Registry["getMetricsAsJSON"]>>;

interface WebProcess {
  name: string;
  restarts: number;
  /** Absent if it did not answer. */
  figures?: ProcessFigures;
}

const siblings = processWide<{ gather?: () => Promise<ProcessFigures | undefined> }>("siblings", () => ({}));

/** A scrape reaches any one of the web processes on a port, which must then answer for them all. */
export function gatherFiguresWith(gather: () => Promise<ProcessFigures | undefined>): void {
  siblings.gather = gather;
}

function ownRegistry(): Registry {
  const present = new Registry();
  measurePool(present);
  return Registry.merge([processMetrics.registry, present, nodeMetrics()]);
}

export function ownFigures(): Promise<ProcessFigures> {
  return ownRegistry().getMetricsAsJSON();
}

function labelled(figures: ProcessFigures, process: string): ProcessFigures {
  return figures.map((metric) => ({
    ...metric,
    values: metric.values.map((value) => ({ ...value, labels: { ...value.labels, process } })),
  }));
}

/** Each process keeps its own series. A sum would fall when one restarts, and Prometheus would misread that. */
export async function joinFigures(processes: WebProcess[]): Promise<ProcessFigures> {
  const registry = new Registry();
  const up = gauge(registry, "plenum_web_process_up", "Whether a web process answers", ["process"]);
  const replaced = new Counter({
    name: "plenum_web_process_restarts_total",
    help: "How often a web process has been replaced",
    labelNames: ["process"],
    registers: [registry],
  });
  for (const { name, restarts, figures } of processes) {
    up.set({ process: name }, figures ? 1 : 0);
    replaced.inc({ process: name }, restarts);
  }
  return [
    ...(await registry.getMetricsAsJSON()),
    ...labelled(await ownFigures(), "main"),
    ...processes.flatMap(({ name, figures = [] }) => labelled(figures, name)),
  ];
}

async function serverRegistry(): Promise<Registry> {
  if (!siblings.gather) return ownRegistry();
  return AggregatorRegistry.aggregate([(await siblings.gather()) ?? []]);
}

/** This server's metrics in Prometheus's text format. */
export async function readMetrics(): Promise<{ contentType: string; text: string }> {
  // First, so that the scrape's own queries are not counted.
  const server = await serverRegistry();
  const database = new Registry();
  await measureDatabase(database);
  const all = Registry.merge([server, database]);
  return { contentType: all.contentType, text: await all.metrics() };
}
