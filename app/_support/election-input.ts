import { z } from "zod";
import { withDetails } from "@/components/elections/candidate-details";
import { fieldsUnder, filledRows, linesOf, readRules } from "@/components/elections/rules/fields";
import { textOf } from "@/components/forms/form-state";
import type { GivenRules } from "@/lib/elections/check-rules";
import type { ContestView, ListedCandidate } from "@/lib/elections/types";
import { among, refuseField, type Locate } from "./attempt";

/** What a `RulesEditor` with this prefix posted. */
export function readPostedRules(data: FormData, prefix = ""): GivenRules {
  return readRules(fieldsUnder(prefix, data), prefix);
}

/** A refusal numbers the levels without the form's empty rows. */
function locateLevel(data: FormData, path: string): string | undefined {
  const match = /^(.*)levels(?:\.(\d+))?(?:\.(\w+))?$/.exec(path);
  if (!match) return undefined;
  const [, prefix, index = "0", part = "name"] = match;
  return `${prefix}levels.${filledRows(fieldsUnder(prefix, data)).at(Number(index)) ?? 0}.${part}`;
}

const detailsSchema = z.array(
  z.object({ name: z.string(), party: z.string().nullish(), statement: z.string().nullish() }),
);

function importedDetails(data: FormData, prefix: string): ListedCandidate[] | undefined {
  const text = textOf(data, `${prefix}details`);
  try {
    return text ? detailsSchema.parse(JSON.parse(text)) : undefined;
  } catch {
    return refuseField(`${prefix}candidates`, "The candidates’ details were damaged. Read the list again.");
  }
}

/** What the form does not send, such as groups given through the API, is kept from `saved`. */
function readContest(data: FormData, prefix: string, saved?: ContestView): Record<string, unknown> {
  const names = linesOf(textOf(data, `${prefix}candidates`));
  const candidates = withDetails(names, importedDetails(data, prefix) ?? saved?.candidates ?? []);
  const { levels = [], ...rules } = readPostedRules(data, prefix);
  return {
    title: textOf(data, `${prefix}title`) || undefined,
    groups: saved?.groups,
    candidates,
    levels,
    ...rules,
  };
}

export function readElection(data: FormData, saved: readonly ContestView[] = []): Record<string, unknown> {
  return {
    title: textOf(data, "title"),
    description: textOf(data, "description").replaceAll("\r\n", "\n"),
    timeZone: textOf(data, "timeZone"),
    resultsAudience: textOf(data, "resultsAudience"),
    contests: Array.from({ length: Math.max(1, saved.length) }, (_, index) =>
      readContest(data, `contests.${index}.`, saved.at(index)),
    ),
  };
}

export function locateInElection(data: FormData): Locate {
  return (path) => locateLevel(data, path) ?? among(...data.keys())(path);
}
