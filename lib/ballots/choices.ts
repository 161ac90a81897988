import { z } from "zod";
import { MAX_CANDIDATES } from "@/lib/count";
import { ANSWERS } from "@/lib/count/answers";
import type { Slots } from "@/lib/count/marks";
import type { StoredContest } from "@/lib/elections";
import { Refusal } from "@/lib/platform/refusal";
import { markingOf } from "./kinds";

const BY_ID =
  "A contest's choices must be a list of candidate ids, or scores by candidate id. An id is a number, not a name. " +
  'A name of the voter\'s own goes as "write-in:NAME". ' +
  'A question takes "for", "against", "abstain" or the number of an option.';

const idText = z
  .string()
  .regex(/^(\d{1,9}$|write-in:)/, BY_ID)
  .max(1000, "That is too long to be a write-in.");

export const choicesSchema = z.record(
  z.string().max(100, "That is too long to be a contest's id."),
  z.union(
    [
      z
        .array(z.union([z.int(BY_ID), idText], BY_ID))
        .max(10 * MAX_CANDIDATES, "That lists more candidates than a contest can have."),
      z.record(idText, z.number(BY_ID), BY_ID),
      z.enum(ANSWERS, BY_ID),
      z.int(BY_ID),
    ],
    BY_ID,
  ),
  "The choices must be an object with an entry for each contest, by its id.",
);

export type Choices = z.output<typeof choicesSchema>;

export interface ContestMarks extends Slots {
  /** The contest's place in the election, from 0. */
  position: number;
}

function invalidBallot(contestId: string, message: string): Refusal {
  return new Refusal("invalid", "invalid-ballot", message, [{ field: `choices.${contestId}`, message }]);
}

/** Checks a voter's choices against their contests. A contest left out is blank. */
export function markPaper(contests: StoredContest[], choices: Choices): ContestMarks[] {
  const stray = Object.keys(choices).find((id) => !contests.some((contest) => contest.id === id));
  if (stray !== undefined)
    throw invalidBallot(stray, `There is no contest “${stray}” on this voter's ballot.`);
  return contests.map((contest) => {
    const refuse = (problem: string): Refusal => invalidBallot(contest.id, `${contest.title}: ${problem}`);
    return {
      position: contest.position,
      ...markingOf(contest).mark(contest, choices[contest.id], refuse),
    };
  });
}
