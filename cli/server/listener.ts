import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { errorCode, errorMessage, StartupError } from "@/lib/platform/startup-error";
import { unavailable } from "@/lib/platform/unavailable";

const DRAIN_MS = 10_000;
const TIME_LIMITS = {
  // Longer than a proxy keeps an idle connection, so that it never sends a ballot down a closing one.
  keepAliveTimeout: 75_000,
  headersTimeout: 60_000,
  // Enough for the largest file at 1 Mbit/s. Forms get less, in request-limits.ts.
  requestTimeout: 30 * 60_000,
};

export interface Listener {
  port: number;
  /** Until this is called, every request goes to the first handler, which by default gives a 503. */
  answerWith(handler: RequestListener): void;
  /** Lets the requests in progress finish, and takes no more. */
  close(): Promise<void>;
}

function explain(error: unknown, host: string, port: number): StartupError {
  const advice: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use. Stop the program that has it, or choose another with --port.`,
    EACCES: `This account may not listen on port ${port}. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine. Check --host.`,
  };
  return new StartupError(
    advice[errorCode(error) ?? ""] ?? `Cannot listen on ${host}: ${errorMessage(error)}`,
  );
}

async function drain(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  await Promise.race([
    once(server.close(), "close"),
    new Promise((resolve) => setTimeout(resolve, DRAIN_MS)),
  ]);
  clearInterval(sweep);
  server.closeAllConnections();
}

const starting: RequestListener = (_request, response) => {
  const { status, headers, body } = unavailable("Plenum is starting. Try again in a moment.");
  response.writeHead(status, headers).end(body);
};

export async function listen(host: string, wantedPort: number, handler = starting): Promise<Listener> {
  const servers: Server[] = [];
  let port = wantedPort;
  let isClosing = false;
  // Clients disagree on which loopback address "localhost" means, so it stands for both.
  for (const address of host === "localhost" ? ["127.0.0.1", "::1"] : [host]) {
    const server = createServer(TIME_LIMITS, (request, response) => {
      // A busy connection is never found idle, and would bring casts until the last of them was cut off.
      if (isClosing) response.setHeader("Connection", "close");
      handler(request, response);
    });
    try {
      await once(server.listen(port, address), "listening");
      servers.push(server);
      port = (server.address() as AddressInfo).port;
    } catch (error) {
      const lacksIpv6 = servers.length > 0 && errorCode(error) !== "EADDRINUSE";
      if (!lacksIpv6) throw explain(error, host, port);
    }
  }
  return {
    port,
    answerWith: (next) => void (handler = next),
    async close(): Promise<void> {
      isClosing = true;
      await Promise.all(servers.map(drain));
    },
  };
}
