import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/platform/database";
import { mailConfigured } from "@/lib/platform/mail";
import { type Limit, spendTry } from "@/lib/platform/rate-limit";
import { Refusal } from "@/lib/platform/refusal";
import { parseEmail } from "./email";
import { queueAccountMail } from "./mail";

/** No longer than a link lasts, so someone whom this limit stops has a working link in their inbox. */
export const RESET_MAILS: Limit = { name: "reset-mails", tries: 3, seconds: 3600 };
const ANSWER_MS = 300;

/** Answers alike for any address. The worker sends the mail, and a pause hides the time taken to queue it. */
export async function requestReset(address: string): Promise<void> {
  const email = parseEmail(address);
  if (!mailConfigured()) {
    throw new Refusal(
      "unavailable",
      "no-mail-server",
      "This server sends no mail. Ask whoever runs it for a link.",
    );
  }
  const pause = sleep(ANSWER_MS);
  const user = await db().user.findUnique({ where: { email } });
  // With the password in the key, a reset that uses the links up also starts a new allowance.
  if (user && (await spendTry(RESET_MAILS, `${user.id} ${user.passwordHash}`)) === 0) {
    await queueAccountMail(db(), { kind: "reset", userId: user.id });
  }
  await pause;
}
