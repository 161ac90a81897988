import { awaitsDraw, closeCount, openCount } from "./context";
import { fillLevel } from "./level";
import { resolveRules } from "./rules";
import type { CountOptions, CountResult, LevelResult, Poll, RulesInput } from "./types";

/** Fills the levels from the top, each from the candidates not yet elected. */
export async function count(poll: Poll, rules: RulesInput, options: CountOptions = {}): Promise<CountResult> {
  const context = await openCount(poll, resolveRules(rules), options, 0);
  const levels: LevelResult[] = [];
  let eligible = context.electorate.standing;
  for (let index = 0; index < context.rules.levels.length && !awaitsDraw(levels); index++) {
    const level = await fillLevel(context, { index, eligible, sitting: [] });
    levels.push(level);
    eligible = eligible.filter((id) => !level.winners.includes(id));
  }
  return { ...closeCount(context, levels), vacancies: [] };
}
