import { afterEach, beforeEach } from "vitest";
import { castBallot } from "@/lib/ballots";
import { createElection, openElection, setSchedule } from "@/lib/elections";
import { configure } from "@/lib/platform/config";
import { db, pool } from "@/lib/platform/database";
import { importRoll } from "@/lib/voters";
import { wakeSender } from "@/lib/voters/mail/queue";
import { createOrganiser } from "@/tests/support/accounts";
import { contestInput } from "@/tests/support/elections";
import { linkIn, startSmtp, type Received, type Smtp } from "@/tests/support/smtp";

export const ANN = "ann@example.org";
export const BEN = "ben@example.org";

/** The present test's mail server. */
export let smtp: Smtp;

/** Gives each test a mail server and an empty queue. */
export function withMailServer() {
  beforeEach(async () => {
    smtp = await startSmtp();
    configure({ smtpUrl: smtp.url });
    await pool().query(`DELETE FROM graphile_worker._private_jobs; DELETE FROM "MailMessage"`);
  });
  afterEach(() => smtp.stop());
}

export const codeIn = (message: Received) => new URL(linkIn(message)).hash.slice(1);

export const addresses = (count: number) => Array.from({ length: count }, (_, n) => `voter${n}@example.org`);

export async function mailedElection({
  roll = ["Name,Email", `Ann,${ANN}`, `Ben,${BEN}`, "Cyd,"],
  schedule = {},
  ...settings
}: { roll?: string[]; schedule?: object; [setting: string]: unknown } = {}) {
  const admin = await createOrganiser();
  const { id, contests } = await createElection(admin, {
    title: "Town election",
    contests: [contestInput()],
    ...settings,
  });
  await importRoll(admin, id, roll.join("\n"));
  await setSchedule(admin, id, schedule);
  await openElection(admin, id);
  return {
    admin,
    id,
    cast: (code: string) => castBallot({ code, choices: { [contests[0].id]: [1] } }),
    voterId: async (email: string) =>
      (await db().voter.findFirstOrThrow({ where: { electionId: id, email } })).id,
  };
}

/** Stands in for the wait before the next attempt. */
export async function makeDue() {
  await pool().query(`UPDATE "MailMessage" SET "dueAt" = now() - interval '1 second'`);
  await wakeSender(db());
}
