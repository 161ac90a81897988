import { fieldsUnder, filledRows, linesOf, readRules } from "@/components/elections/rules/fields";
import { textOf } from "@/components/forms/form-state";
import type { GivenRules } from "@/lib/elections/check-rules";
import type { ContestView } from "@/lib/elections/types";
import { among, type Locate } from "./attempt";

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

/** What the form does not show, such as parties and groups given through the API, is kept from `saved`. */
function readContest(data: FormData, prefix: string, saved?: ContestView): Record<string, unknown> {
  const names = linesOf(textOf(data, `${prefix}candidates`));
  const candidates = names.map((name, index) => {
    // Namesakes from different parties are matched in their order.
    const kept = saved?.candidates
      .filter((candidate) => candidate.name === name)
      .at(names.slice(0, index).filter((earlier) => earlier === name).length);
    return { name, party: kept?.party, statement: kept?.statement };
  });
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
