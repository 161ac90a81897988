import { setTimeout as sleep } from "node:timers/promises";
import type { StoredCheck } from "@/lib/audit";
import type { Clerk } from "../load/clerk";

const POLL_MS = 500;

/** As the page does it: the worker checks the record, and then certifies. */
export async function certify(clerk: Clerk, route: string): Promise<void> {
  let { check } = await clerk.call<{ check: StoredCheck }>("POST", `${route}/certify/start`);
  while (check.status === "queued" || check.status === "running") {
    await sleep(POLL_MS);
    ({ check } = await clerk.call<{ check: StoredCheck }>("GET", `${route}/check`));
  }
  const { status } = await clerk.call<{ status: string }>("GET", route);
  if (status !== "certified") throw new Error(`The result was not certified. ${check.error}`);
}
