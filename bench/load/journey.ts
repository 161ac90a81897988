import { once } from "node:events";
import { Agent, request, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { chromium, type Request } from "@playwright/test";
import { findBrowser } from "@/tests/support/find-browser";

/** One request that a browser made. */
export interface Step {
  method: string;
  path: string;
  headers: Record<string, string>;
  body: string | null;
  status: number;
}

async function stepOf(sent: Request): Promise<Step> {
  const { pathname, search } = new URL(sent.url());
  const headers = await sent.allHeaders();
  delete headers["content-length"];
  const status = (await sent.response())?.status() ?? 0;
  return { method: sent.method(), path: pathname + search, headers, body: sent.postData(), status };
}

/** Every request of a new Chromium profile, from the voter's link to the receipt, in an election of one contest. */
export async function recordJourney(url: string, code: string): Promise<Step[]> {
  const browser = await chromium.launch(findBrowser());
  try {
    const page = await browser.newPage();
    const steps: Promise<Step>[] = [];
    page.on("request", (sent) => sent.url().startsWith(url) && steps.push(stepOf(sent)));
    await page.goto(`${url}/vote#${code}`);
    for (const at of [0, 1, 2]) await page.locator('button[value^="toggle:"]').nth(at).dispatchEvent("click");
    await page.locator('button[value="go:1"]').dispatchEvent("click");
    await page.waitForLoadState("networkidle");
    await page.locator('button[value="cast"]').click();
    await page.getByRole("heading", { name: "Your ballot has been cast" }).waitFor();
    const made = await Promise.all(steps);
    // A browser with a window also fetches the icon for its tab.
    const icon = await page.locator('link[rel="icon"]').first().getAttribute("href");
    if (!icon || made.some(({ path }) => path === icon)) return made;
    return [
      ...made,
      { method: "GET", path: icon, headers: { "accept-encoding": "gzip" }, body: null, status: 200 },
    ];
  } finally {
    await browser.close();
  }
}

function withCode(body: string, code: string): string {
  const sent = JSON.parse(body) as { request: object };
  return JSON.stringify({ ...sent, request: { ...sent.request, code } });
}

/** Makes the same requests for another voter, on a connection of their own. Returns the bytes received. */
export async function replayJourney(url: string, steps: Step[], code: string): Promise<number> {
  const agent = new Agent({ keepAlive: true });
  let bytes = 0;
  try {
    for (const { method, path, headers, body, status } of steps) {
      const sent = request(url + path, { agent, method, headers, signal: AbortSignal.timeout(60_000) });
      sent.end(body === null ? undefined : withCode(body, code));
      const [response] = (await once(sent, "response")) as [IncomingMessage];
      bytes += (await buffer(response)).length;
      if (response.statusCode !== status) throw new Error(`${method} ${path} gave ${response.statusCode}.`);
    }
    return bytes;
  } finally {
    agent.destroy();
  }
}
