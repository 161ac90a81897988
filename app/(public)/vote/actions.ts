"use server";

import { textOf } from "@/components/forms/form-state";
import { applyIntent, newCastKey, readMarking } from "@/components/vote/marking";
import { messages } from "@/components/vote/messages";
import { choicesOf } from "@/components/vote/scores";
import type { Marking, VoteState } from "@/components/vote/vote-state";
import { castBallot, findBallotPaper } from "@/lib/ballots";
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
    const { election, voting, voterName, lastCast, contests } = await findBallotPaper(code);
    const marking = readMarking({ election, voterName, hasVoted: lastCast !== null, contests }, data);
    // Tried even after the close: if it repeats a cast whose answer was lost, the voter gets that receipt.
    if (intent === "cast") return await cast(marking, lastCast?.castAt);
    if (voting !== "open") return { screen: voting, election, ballotRefused: false };
    return applyIntent(marking, intent);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return askAgain(error.code === "unknown-code" ? messages.code.unknown : error.message);
  }
}

async function cast(marking: Marking, lastCastAt?: Date): Promise<VoteState> {
  const { code, castKey, paper } = marking;
  try {
    const { receipt, castAt } = await castBallot(
      { code, choices: choicesOf(marking) },
      { idempotencyKey: castKey },
    );
    // A repeated key got an old receipt, for a ballot that another tab has replaced since.
    if (lastCastAt && castAt < lastCastAt) {
      return {
        ...marking,
        castKey: newCastKey(),
        problems: [{ field: "", message: messages.review.superseded }],
      };
    }
    return { screen: "receipt", election: paper.election, receipt };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { voting } = await findBallotPaper(code);
    if (voting !== "open") return { screen: voting, election: paper.election, ballotRefused: true };
    return { ...marking, problems: [{ field: "", message: error.message }] };
  }
}
