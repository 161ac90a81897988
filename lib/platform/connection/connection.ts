/** Free of Prisma and of the settings, so that a thread can use it. */
import { callbackify } from "node:util";
import pg from "pg";
import { isDatabaseOutage, noteOutage, READ_ONLY } from "../outage";
import { processWide } from "../process-wide";
import { errorCode } from "../startup-error";

export const CONNECT_PATIENCE_MS = 15_000;

export interface ConnectionSettings extends pg.ClientConfig {
  /** Put first in the search path. */
  schema?: string;
  /** For a pooler that cannot be told from Postgres itself. */
  assumePooler?: boolean;
}

interface Session {
  pid: number;
  path: string[];
  commit: string;
  readOnly: boolean;
}

type Request = string | pg.QueryConfig;
type Callback = (error: Error | null, result?: unknown) => void;

const DESCRIBE_SESSION = `
  SELECT pg_backend_pid() AS pid, current_schemas(false)::text[] AS path,
    current_setting('synchronous_commit') AS commit, current_setting('transaction_read_only')::bool AS "readOnly"`;

const BEGINNING = /^\s*BEGIN\b([^;]*);?/i;
const LISTENING = /^\s*(UN)?LISTEN\b/i;

/** How often a server has refused to write, which puts every earlier connection in doubt. */
const refusals = processWide("read-only-refusals", () => ({ count: 0 }));

function settingsFor({ path, commit }: Session, schema?: string): string[] {
  const schemas = [...new Set([schema ?? [], path].flat())];
  return [
    // Prisma's adapter writes instants without an offset, and ignores the one that it reads.
    "TimeZone = 'UTC'",
    "DateStyle = 'ISO'",
    // A receipt promises a ballot on disk, whatever the server's default. Other choices are kept.
    `synchronous_commit = ${pg.escapeLiteral(commit === "off" ? "on" : commit)}`,
    ...(schema ? [`search_path = ${schemas.map(pg.escapeIdentifier).join(", ")}`] : []),
  ];
}

/**
 * A client on which Plenum's settings always hold. It sets them in SQL, since poolers refuse or drop start-up
 * options. A pooler may give each transaction another session, so behind one every statement runs in a
 * transaction that sets them afresh, and nothing is left in the session.
 */
export class Connection extends pg.Client {
  isPooled = false;
  private beganReadOnly = false;
  private refusalsAtStart = 0;
  private localSettings = "";
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly wanted: ConnectionSettings = {}) {
    super(wanted);
    // Without a listener, a connection that drops between queries would end the process.
    this.on("error", () => {});
  }

  /** Whether it may lead to a server that has been demoted. */
  get isStale(): boolean {
    return this.beganReadOnly || this.refusalsAtStart < refusals.count;
  }

  /** Cuts the connection as a network fault would, so that whoever holds it hears of it. */
  drop(reason: string): void {
    this.connection.stream.destroy(new Error(`Connection terminated: ${reason}`));
  }

  override connect = ((callback?: Callback): unknown =>
    callback ? callbackify(() => this.open())(callback) : this.open()) as pg.Client["connect"];

  override query = ((request: Request | pg.Submittable, ...rest: unknown[]): unknown => {
    // A stream, such as a COPY. Its caller has begun a transaction.
    if (typeof request === "object" && "submit" in request) return super.query(request);
    const callback = rest.find((one) => typeof one === "function") as Callback | undefined;
    const answer = this.run(request, rest.find(Array.isArray));
    if (!callback) return answer;
    // As `callbackify` does, which is slow to set up for each query.
    answer.then(
      (result) => process.nextTick(callback, null, result),
      (error: unknown) => process.nextTick(callback, error),
    );
  }) as pg.Client["query"];

  private async open(): Promise<this> {
    try {
      await super.connect();
      const [session] = (await this.promptly<Session>(DESCRIBE_SESSION)).rows;
      // Postgres greets a client with its own process's number, and a pooler makes one up.
      this.isPooled = this.wanted.assumePooler || session.pid !== Reflect.get(this, "processID");
      this.beganReadOnly = session.readOnly;
      const settings = settingsFor(session, this.wanted.schema);
      if (this.isPooled) this.localSettings = settings.map((setting) => `SET LOCAL ${setting}`).join("; ");
      else {
        // A statement that follows a lock must see what was committed while it waited.
        settings.push("default_transaction_isolation = 'read committed'");
        await this.promptly(settings.map((setting) => `SET ${setting}`).join("; "));
      }
      this.refusalsAtStart = refusals.count;
      return this;
    } catch (error) {
      void this.end();
      throw error;
    }
  }

  /** A pooler that has no server to offer can keep a first statement waiting for minutes. */
  private async promptly<Row extends object>(sql: string): Promise<pg.QueryResult<Row>> {
    const reason = `no answer came in ${CONNECT_PATIENCE_MS / 1000} seconds`;
    const timer = setTimeout(() => this.drop(reason), CONNECT_PATIENCE_MS);
    try {
      return await super.query<Row>(sql);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Prisma asks for a query's relations all at once, even in a transaction, and pg wants one statement at a time. */
  private run(request: Request, values?: unknown[]): Promise<pg.QueryResult> {
    const turn = this.lastTurn.then(() => this.send(request, values));
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private send(request: Request, values?: unknown[]): Promise<pg.QueryResult> {
    if (!this.isPooled) return super.query(request, values).catch((error: unknown) => this.fail(error));
    const config = typeof request === "string" ? { text: request } : request;
    // A prepared statement's name means nothing to the next session.
    return this.runPooled({ ...config, name: undefined, values: values ?? config.values });
  }

  private async runPooled(config: pg.QueryConfig): Promise<pg.QueryResult> {
    const isFirst = this.getTransactionStatus() === "I";
    const beginning = BEGINNING.exec(config.text);
    try {
      if (!isFirst) return await super.query(config);
      const modes = beginning?.[1].trim() || "ISOLATION LEVEL READ COMMITTED";
      const begun = await this.promptly(`BEGIN ${modes}; ${this.localSettings}`);
      if (beginning) {
        const text = config.text.slice(beginning[0].length);
        return text.trim() ? await super.query({ ...config, text }) : [begun].flat()[0];
      }
      // Notifications would go to whoever has the session next. The queue polls as well as listens.
      const result = await super.query(LISTENING.test(config.text) ? { text: "" } : config);
      if (this.getTransactionStatus() !== "I") await super.query("COMMIT");
      return result;
    } catch (error) {
      // The status lags behind an error, until one more statement has been answered.
      if (!isDatabaseOutage(error))
        await super.query(isFirst && !beginning ? "ROLLBACK" : "").catch(() => {});
      return this.fail(error);
    }
  }

  private fail(error: unknown): never {
    if (errorCode(error) === READ_ONLY) refusals.count += 1;
    // Leaving in mid-transaction also makes PgBouncer close its own connection to that server.
    if (noteOutage(error)) void this.end();
    throw error;
  }
}
