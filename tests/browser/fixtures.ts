import { randomUUID } from "node:crypto";
import type { Browser, BrowserContext } from "@playwright/test";
import { test as base, expect, type Installation } from "@/tests/support/browser-test";
import { Official } from "./pages/official";
import { Voter } from "./pages/voter";

export const CANDIDATES = ["Alder", "Birch", "Cedar", "Damson"];

interface Draft {
  id: string;
  adminUrl: string;
  codes: { code: string; link: string }[];
  contestIds: string[];
  /** Posts to one of the election's API routes. */
  post(route: string, body?: unknown): Promise<unknown>;
}

interface Account {
  email: string;
  token: string;
  storageState: Awaited<ReturnType<BrowserContext["storageState"]>>;
}

interface Fixtures {
  account: Account;
  email: string;
  /** The account's API token. */
  token: string;
  /** Signed in, in a browser of their own, at the list of elections. */
  administrator: Official;
  voter: Voter;
  /** Sets up a two-seat election with three voters through the API. Each argument adds a contest. */
  draft(...contests: object[]): Promise<Draft>;
}

async function createAccount(browser: Browser, server: Installation): Promise<Account> {
  const email = `clerk-${randomUUID().slice(0, 8)}@example.org`;
  const link = await server.addAdministrator(email);
  const context = await browser.newContext({ javaScriptEnabled: true });
  await new Official(await context.newPage()).acceptLink(link);
  const storageState = await context.storageState();
  await context.close();
  return { email, storageState, token: await server.token(email) };
}

/** Making an account takes seconds, so the tests of one worker share one. */
export const test = base.extend<Fixtures, { sharedAccount: Account }>({
  sharedAccount: [
    async ({ browser, server }, provide) => provide(await createAccount(browser, server)),
    { scope: "worker", timeout: 120_000 },
  ],
  account: ({ sharedAccount }, provide) => provide(sharedAccount),
  email: ({ account }, provide) => provide(account.email),
  token: ({ account }, provide) => provide(account.token),

  administrator: async ({ browser, account }, provide) => {
    const context = await browser.newContext({ javaScriptEnabled: true, storageState: account.storageState });
    const administrator = new Official(await context.newPage());
    await administrator.page.goto("/admin");
    await provide(administrator);
    await context.close();
  },

  voter: ({ page }, provide) => provide(new Voter(page)),

  draft: async ({ server, request, token }, provide) => {
    const headers = { Authorization: `Bearer ${token}` };
    const post = async (path: string, data?: unknown) => {
      const response = await request.post(`/api/v1/elections${path}`, { headers, data });
      const text = await response.text();
      expect(response.ok(), text).toBe(true);
      return text ? JSON.parse(text) : undefined;
    };
    await provide(async (...given) => {
      const defaults = {
        candidates: CANDIDATES.map((name) => ({ name })),
        levels: [{ name: "Board", seats: 2 }],
      };
      const { id, contests } = await post("", {
        title: "Board election",
        contests: given.map((contest) => ({ ...defaults, ...contest })),
      });
      await post(`/${id}/voters`, Buffer.from("Name\nVoter 1\nVoter 2\nVoter 3\n"));
      const { codes } = await post(`/${id}/codes`);
      return {
        id,
        codes,
        adminUrl: new URL(`/admin/elections/${id}`, server.url).href,
        contestIds: contests.map((contest: { id: string }) => contest.id),
        post: (route, body) => post(`/${id}/${route}`, body),
      };
    });
  },
});

/** For a test that signs out, or that other tests' elections would disturb. */
export const testWithNewAccount = test.extend({
  account: async ({ browser, server }, provide) => provide(await createAccount(browser, server)),
});

export { expect };
