import { z } from "zod";
import {
  BALLOT_TYPES,
  CountError,
  MAX_CANDIDATES,
  MAX_CONTESTS,
  MAX_SEATS,
  resolveRules,
  RULE_NAMES,
  UNRANKED_TREATMENTS,
  type Rules,
  type RulesInput,
} from "@/lib/count";
import { invalidField, line, paragraphs, parseInput } from "./input";

const DEFAULT_MAX_SCORE = 10;
/** With more, voters could cast ballots whose completions pass the count's limit, and never be counted. */
const MOST_CANDIDATES_TO_SPLIT = 8;

const fraction = z.union([z.number(), line("A fraction", 40)]);

const levelSchema = z.strictObject({
  name: line("A level's name", 100),
  seats: z
    .int("A level's seats must be a whole number.")
    .min(1, "A level needs at least 1 seat.")
    .max(MAX_SEATS, `A contest can have at most ${MAX_SEATS} seats.`),
  rule: z.enum(RULE_NAMES).optional(),
  k: fraction.optional(),
  q: fraction.optional(),
  weighted: z.boolean().optional(),
});

/** Only the shapes: `resolveRules` gives the defaults and judges the values. */
export const rulesSchema = z.strictObject({
  ballot: z.enum(BALLOT_TYPES, `The ballot must be one of: ${BALLOT_TYPES.join(", ")}.`).optional(),
  levels: z
    .array(levelSchema, "A contest needs a list of levels.")
    .min(1, "A contest needs at least one level.")
    .max(MAX_SEATS, `A contest can have at most ${MAX_SEATS} seats.`),
  unranked: z.enum(UNRANKED_TREATMENTS).optional(),
  approveTop: z.int().optional(),
  maxMarks: z.int().optional(),
  maxScore: z.int().optional(),
  votes: z.int().optional(),
  countBlanks: z.boolean().optional(),
  keepRanks: z.boolean().optional(),
  promote: z.boolean().optional(),
  withdrawn: z.array(z.int()).max(MAX_CANDIDATES).optional(),
  ties: z.enum(["lot", "draw"]).optional(),
  stepLimit: z.int().optional(),
}) satisfies z.ZodType<RulesInput>;

const candidateSchema = z.strictObject({
  name: line("A candidate's name"),
  party: paragraphs("A candidate's party", 200).nullish(),
  statement: paragraphs("A candidate's statement", 5000).nullish(),
});

const candidatesSchema = z
  .array(candidateSchema, "A contest needs a list of candidates.")
  .min(1, "A contest needs at least one candidate.")
  .max(MAX_CANDIDATES, `A contest can have at most ${MAX_CANDIDATES} candidates.`)
  .superRefine((candidates, context) => {
    const seen = new Set<string>();
    candidates.forEach(({ name, party }, index) => {
      const label = `${name}\n${party ?? ""}`.toLowerCase();
      const message = `${name} is listed twice as a candidate. Voters must be able to tell candidates apart.`;
      if (seen.has(label)) context.addIssue({ code: "custom", path: [index, "name"], message });
      seen.add(label);
    });
  });

const contestSchema = rulesSchema.extend({
  title: paragraphs("A contest's title", 200).optional(),
  groups: z.array(line("A group's name")).max(1000).default([]),
  candidates: candidatesSchema,
});

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = line("The time zone", 100)
  .refine(isTimeZone, "The time zone must be a name such as Europe/London.")
  .default("UTC");

export const audienceSchema = z.enum(["public", "officials"]);

const electionSchema = z.strictObject({
  title: line("The election's title"),
  description: paragraphs("The description", 10_000).default(""),
  timeZone: timeZoneSchema,
  resultsAudience: audienceSchema.default("public"),
  contests: z
    .array(contestSchema, "An election needs a list of contests.")
    .min(1, "An election needs at least one contest.")
    .max(MAX_CONTESTS, `An election can have at most ${MAX_CONTESTS} contests.`),
});

export type ElectionInput = z.input<typeof electionSchema>;

export interface ContestPlan {
  title: string;
  groups: string[];
  rules: Rules;
  candidates: z.output<typeof candidatesSchema>;
}

export type ElectionPlan = Omit<z.output<typeof electionSchema>, "contests"> & { contests: ContestPlan[] };

/** `prefix` starts the paths of the fields that a refusal points to. */
export function checkRules(input: RulesInput, candidateCount: number, prefix = ""): Rules {
  const stranger = input.withdrawn?.find((id) => id < 1 || id > candidateCount);
  if (stranger !== undefined) {
    throw invalidField(`${prefix}withdrawn`, `There is no candidate ${stranger} to withdraw.`);
  }
  try {
    return resolveRules(input);
  } catch (error) {
    throw error instanceof CountError ? invalidField(`${prefix}levels`, error.message) : error;
  }
}

export function parseElection(input: unknown): ElectionPlan {
  const election = parseInput(electionSchema, input);
  const contests = election.contests.map(({ title, groups, candidates, ...given }, index) => {
    const prefix = `contests.${index}.`;
    if (!title && election.contests.length > 1) {
      throw invalidField(`${prefix}title`, "Each contest needs a title when there is more than one.");
    }
    if (given.ballot === "rating") given.maxScore ??= DEFAULT_MAX_SCORE;
    const rules = checkRules(given, candidates.length, prefix);
    if (rules.unranked === "split" && candidates.length > MOST_CANDIDATES_TO_SPLIT) {
      const limit = `Incomplete rankings can be split among at most ${MOST_CANDIDATES_TO_SPLIT} candidates.`;
      throw invalidField(
        `${prefix}unranked`,
        `${limit} Give unranked candidates the average or the next rank.`,
      );
    }
    return { title: title || election.title, groups, candidates, rules };
  });
  return { ...election, contests };
}
