import { db } from "@/lib/platform/database";
import { Refusal } from "@/lib/platform/refusal";
import { linkRequestObstacle, requestLink } from "./link-requests";

async function electionsSendingLinks(): Promise<string[]> {
  const open = await db().election.findMany({
    where: { status: "open", codeDelivery: "mail", countOnly: false },
    select: { id: true },
  });
  const obstacles = await Promise.all(open.map(({ id }) => linkRequestObstacle(id)));
  return open.filter((_, index) => obstacles[index] === null).map(({ id }) => id);
}

export async function anyElectionSendsLinks(): Promise<boolean> {
  return (await electionsSendingLinks()).length > 0;
}

/** For a voter whose wrong code names no election: asks in every one that sends links now. */
export async function requestLinksAnywhere(typed: unknown, networkAddress: string): Promise<void> {
  const ids = await electionsSendingLinks();
  if (ids.length === 0)
    throw new Refusal("conflict", "no-links-by-mail", "No open election sends links by email.");
  // One election's limit must not keep another's link from going out.
  const outcomes = await Promise.allSettled(ids.map((id) => requestLink(id, typed, networkAddress)));
  const failures = outcomes.filter((outcome) => outcome.status === "rejected");
  const failure =
    failures.length === ids.length
      ? failures[0]
      : failures.find(({ reason }) => !(reason instanceof Refusal));
  if (failure) throw failure.reason;
}
