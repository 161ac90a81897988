import { randomUUID } from "node:crypto";
import { Agent, request } from "node:http";

const CONNECTIONS = 16;

export interface Traffic {
  seconds: number;
  /** In seconds, one for each request. */
  latencies: number[];
  errors: number;
}

function post(agent: Agent, url: string, body: string): Promise<boolean> {
  const headers = { "Content-Type": "application/json", "Idempotency-Key": randomUUID() };
  return new Promise((resolve) => {
    request(url, { agent, method: "POST", headers, signal: AbortSignal.timeout(60_000) }, (response) =>
      response.resume().on("close", () => resolve(response.complete && response.statusCode === 200)),
    )
      .on("error", () => resolve(false))
      .end(body);
  });
}

/** Posts each body once. Every connection sends its next as soon as it has an answer. */
export async function postAll(url: string, bodies: string[]): Promise<Traffic> {
  const agent = new Agent({ keepAlive: true });
  const waiting = bodies.values();
  const latencies: number[] = [];
  let errors = 0;
  const start = performance.now();
  const sendInTurn = async (): Promise<void> => {
    for (const body of waiting) {
      const sent = performance.now();
      if (!(await post(agent, url, body))) errors++;
      latencies.push((performance.now() - sent) / 1000);
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, sendInTurn));
  agent.destroy();
  return { seconds: (performance.now() - start) / 1000, latencies, errors };
}

export const combine = (rounds: Traffic[]): Traffic => ({
  seconds: rounds.reduce((sum, { seconds }) => sum + seconds, 0),
  latencies: rounds.flatMap(({ latencies }) => latencies),
  errors: rounds.reduce((sum, { errors }) => sum + errors, 0),
});

/** Of the requests that succeeded. */
export const perSecond = ({ latencies, seconds, errors }: Traffic): number =>
  (latencies.length - errors) / seconds;

export const percentile99 = ({ latencies }: Traffic): number =>
  latencies.toSorted((a, b) => a - b)[Math.ceil(0.99 * latencies.length) - 1];
