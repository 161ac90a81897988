import { log } from "@/lib/platform/log";
import { MailFailure, openMailer, type Mailer } from "@/lib/platform/mail";
import { compose } from "./compose";
import { claimNext, markCancelled, markRefused, markSent, whileHeld, type Claimed } from "./outbox";

export const CONNECTIONS = 4;

/** Returns false if the mail server can take nothing at present. */
async function deliver(mailer: Mailer, message: Claimed): Promise<boolean> {
  try {
    const mail = await compose(message, message.claimedAt);
    if ("cancelled" in mail) {
      await markCancelled(message, mail.cancelled);
    } else {
      await whileHeld(message, () => mailer.send(mail));
      await markSent(message);
    }
    return true;
  } catch (error) {
    if (!(error instanceof MailFailure)) throw error;
    await markRefused(message, error);
    // The reason stays out of the log, because it often names the voter.
    log.warn({ messageId: message.id, fault: error.fault }, "A message was not sent");
    return error.fault !== "server";
  }
}

/**
 * Sends what is due for as long as `keepGoing` says. Each connection takes one message at a time, so a new
 * receipt overtakes waiting invitations, and a crash can repeat only the messages that were on the wire.
 */
export async function sendBatch(keepGoing: () => boolean = () => true): Promise<{ serverUp: boolean }> {
  const mailer = openMailer(CONNECTIONS);
  let serverUp = true;
  async function sendInTurn(): Promise<void> {
    while (serverUp && keepGoing()) {
      const message = await claimNext();
      if (!message) return;
      if (!(await deliver(mailer, message))) serverUp = false;
    }
  }
  const outcomes = await Promise.allSettled(Array.from({ length: CONNECTIONS }, sendInTurn));
  mailer.close();
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  return { serverUp };
}
