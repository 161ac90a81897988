/** From the network, from Postgres (connection faults and shutdowns), and from Prisma. */
const CODES =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|0800[0136]|57P0[123]|P100[12]|P1017)$/;
const ADAPTER_KINDS = ["DatabaseNotReachable", "ConnectionClosed", "SocketTimeout"];
/** The driver gives these no code. */
const MESSAGES =
  /^(Connection terminated|Client has encountered a connection error|timeout exceeded when trying)/;

interface Fault {
  code?: unknown;
  kind?: unknown;
  message?: unknown;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
}

/** Whether a query failed because the database went away, so that the same work may succeed later. */
export function isDatabaseOutage(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, kind, message, cause, meta } = error as Fault;
  return (
    CODES.test(String(code)) ||
    ADAPTER_KINDS.includes(String(kind)) ||
    MESSAGES.test(String(message)) ||
    isDatabaseOutage(cause ?? meta?.driverAdapterError)
  );
}
