import { randomUUID } from "node:crypto";
import { test as base, expect } from "@/tests/support/browser-test";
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

interface Fixtures {
  email: string;
  /** Signed in, in a browser of their own. */
  administrator: Official;
  voter: Voter;
  /** Sets up a two-seat election with three voters through the API. Each argument adds a contest. */
  draft(...contests: object[]): Promise<Draft>;
}

export const test = base.extend<Fixtures>({
  email: ({}, provide) => provide(`clerk-${randomUUID().slice(0, 8)}@example.org`),

  administrator: async ({ browser, server, email }, provide) => {
    const context = await browser.newContext({ javaScriptEnabled: true });
    const administrator = new Official(await context.newPage());
    await administrator.acceptLink(await server.addAdministrator(email));
    await provide(administrator);
    await context.close();
  },

  voter: ({ page }, provide) => provide(new Voter(page)),

  draft: async ({ administrator, server, request, email }, provide) => {
    const headers = { Authorization: `Bearer ${await server.token(email)}` };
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
        adminUrl: new URL(`/admin/elections/${id}`, administrator.page.url()).href,
        contestIds: contests.map((contest: { id: string }) => contest.id),
        post: (route, body) => post(`/${id}/${route}`, body),
      };
    });
  },
});

export { expect };
