"use server";

import { clientAddress } from "@/app/_support/client-address";
import { textOf } from "@/components/forms/form-state";
import { applyIntent, newCastKey, readMarking, withoutWithdrawnMarks } from "@/components/vote/marking";
import { messages } from "@/components/vote/messages";
import { choicesOf } from "@/components/vote/scores";
import type { Marking, PaperElection, Unavailable, VoteState } from "@/components/vote/vote-state";
import { castBallot, findBallotPaper } from "@/lib/ballots";
import { announceSchedule } from "@/lib/elections/reads";
import { limitWrongCodes } from "@/lib/platform/rate-limit";
import { Refusal } from "@/lib/platform/refusal";

/** Takes one step of the voter's journey. Only the form is trusted to say whose ballot it is. */
export async function advanceVote(_previous: VoteState, data: FormData): Promise<VoteState> {
  const code = textOf(data, "code");
  const intent = textOf(data, "intent");
  const askAgain = (message: string): VoteState => ({
    screen: "code",
    typed: code,
    problems: [{ field: "code", message }],
  });
  if (code.trim() === "") return askAgain(messages.code.missing);

  try {
    const { election, voting, voterName, lastCast, contests } = await limitWrongCodes(
      await clientAddress(),
      () => findBallotPaper(code),
    );
    const marking = readMarking({ election, voterName, hasVoted: lastCast !== null, contests }, data);
    // Tried even after the close: if it repeats a cast whose answer was lost, the voter gets that receipt.
    if (intent === "cast") return await cast(marking, lastCast?.castAt);
    if (voting !== "open") return await unavailable(voting, election, false);
    return applyIntent(withoutWithdrawnMarks(marking), intent);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return askAgain(error.code === "unknown-code" ? messages.code.unknown : error.message);
  }
}

async function unavailable(
  screen: Unavailable["screen"],
  election: PaperElection,
  ballotRefused: boolean,
): Promise<Unavailable> {
  const when = await announceSchedule(election.id, screen === "closed" ? "closes" : "opens");
  return { screen, election, ballotRefused, when };
}

async function cast(marking: Marking, lastCastAt?: Date): Promise<VoteState> {
  const { code, castKey, paper } = marking;
  try {
    const { receipt, castAt, tracker, withdrawn, setAside } = await castBallot(
      { code, choices: choicesOf(marking) },
      { idempotencyKey: castKey },
    );
    // A repeated key got an old receipt, for a ballot that another tab has replaced since.
    if (lastCastAt && castAt < lastCastAt) {
      return {
        ...withoutWithdrawnMarks(marking),
        castKey: newCastKey(),
        problems: [{ field: "", message: messages.review.superseded }],
      };
    }
    return { screen: "receipt", election: paper.election, receipt, tracker, withdrawn, setAside };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { voting } = await findBallotPaper(code);
    if (voting !== "open") return unavailable(voting, paper.election, true);
    return { ...withoutWithdrawnMarks(marking), problems: [{ field: "", message: error.message }] };
  }
}
