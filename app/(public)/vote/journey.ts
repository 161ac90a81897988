import { getLocale } from "next-intl/server";
import { clientAddress } from "@/app/_support/client-address";
import { textOf } from "@/components/forms/form-state";
import {
  applyIntent,
  formOf,
  newCastKey,
  readMarking,
  withoutWithdrawnMarks,
} from "@/components/vote/marking";
import { choicesOf, contestProblems } from "@/components/vote/scores";
import type {
  Interrupted,
  Marking,
  PaperElection,
  Unavailable,
  VoteProblem,
  VoteState,
} from "@/components/vote/vote-state";
import { mayHaveLostBallot } from "@/lib/audit/restores";
import { castBallot, findBallotPaper } from "@/lib/ballots";
import { announceSchedule } from "@/lib/elections/reads";
import { log } from "@/lib/platform/log";
import { limitWrongCodes } from "@/lib/platform/rate-limit";
import { Refusal } from "@/lib/platform/refusal";
import { CODE_LENGTH } from "@/lib/voters/codes";
import { readKept } from "./kept-ballot";

const CODE_PROBLEMS: Partial<Record<string, VoteProblem["key"]>> = {
  "unknown-code": "unknownCode",
  "too-many-wrong-codes": "tooManyCodes",
};

/** Takes one step of the voter's journey. Only the form is trusted to say whose ballot it is. */
export async function takeStep(data: FormData): Promise<VoteState> {
  const code = textOf(data, "code");
  const intent = textOf(data, "intent");
  const askAgain = (key: VoteProblem["key"]): VoteState => ({
    screen: "code",
    typed: code,
    problems: [{ field: "code", key, values: { length: CODE_LENGTH } }],
  });
  if (intent === "leave") return { screen: "code", notice: "left" };
  if (code.trim() === "") return askAgain("missingCode");

  const address = await clientAddress();
  let sent = false;
  try {
    const { election, voting, voterName, lastCast, contests } = await limitWrongCodes(address, () =>
      findBallotPaper(code),
    );
    const restored = await mayHaveLostBallot(election.id, lastCast?.castAt);
    const marking = readMarking(
      { election, voterName, hasVoted: lastCast !== null, restored, contests },
      data,
    );
    sent = intent === "cast";
    // Tried even after the close: if it repeats a cast whose answer was lost, the voter gets that receipt.
    if (sent) return await cast(marking, lastCast?.castAt);
    if (voting !== "open") return await unavailable(voting, election, false);
    return applyIntent(withoutWithdrawnMarks(marking), intent);
  } catch (error) {
    if (error instanceof Refusal && error.kind !== "unavailable")
      return askAgain(CODE_PROBLEMS[error.code] ?? "malformedCode");
    log.error({ err: error }, "A voter's step failed");
    return interrupted(data, sent ? "unconfirmed" : intent === "cast" ? "notCast" : "unavailable");
  }
}

/** The ballot in a cookie, at the screen that the address names. After Back, that is not the latest one. */
export async function resume(id: string, step: string): Promise<VoteState> {
  const kept = await readKept(id);
  if (!kept) return { screen: "code", notice: "gone" };
  const { fields, ...lastChange } = kept;
  const data = formOf(fields);
  const moved = step !== textOf(data, "step");
  if (moved) data.set("intent", `go:${step}`);
  const state = await takeStep(data);
  return state.screen === "marking" && !moved ? { ...state, ...lastChange } : state;
}

function interrupted(data: FormData, key: VoteProblem["key"]): Interrupted {
  const fields = new URLSearchParams();
  for (const [name, value] of data) {
    if (typeof value === "string" && !name.startsWith("$ACTION")) fields.append(name, value);
  }
  return { screen: "interrupted", fields: fields.toString(), problems: [{ field: "", key }] };
}

async function unavailable(
  screen: Unavailable["screen"],
  election: PaperElection,
  ballotRefused: boolean,
): Promise<Unavailable> {
  const when = await announceSchedule(
    election.id,
    screen === "closed" ? "closes" : "opens",
    await getLocale(),
  );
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
        problems: [{ field: "", key: "superseded" }],
      };
    }
    return { screen: "receipt", election: paper.election, receipt, tracker, withdrawn, setAside };
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === "unavailable") throw error;
    const { voting } = await findBallotPaper(code);
    if (voting !== "open") return unavailable(voting, paper.election, true);
    const causes = paper.contests.flatMap((contest) => contestProblems(marking, contest));
    return {
      ...withoutWithdrawnMarks(marking),
      problems: [{ field: "", key: "refused" }, ...causes.map((cause) => ({ ...cause, field: "" }))],
    };
  }
}
