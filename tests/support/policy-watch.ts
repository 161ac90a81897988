import type { BrowserContext } from "@playwright/test";

const watched = new WeakSet<BrowserContext>();
const violations: string[] = [];

/** Notes whatever the content security policy blocks in any of the context's pages. */
export function watchPolicy(context: BrowserContext) {
  if (watched.has(context)) return;
  watched.add(context);
  const note = (text: string) => /Content.Security.Policy/i.test(text) && violations.push(text);
  context.on("console", (message) => note(message.text()));
  context.on("weberror", (failure) => note(failure.error().message));
}

/** The violations since the last call. */
export function takeViolations() {
  return violations.splice(0);
}
