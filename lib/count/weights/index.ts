import { formatFraction, type Fraction } from "../fraction";
import type { LevelResult } from "../types";
import { votingPower } from "./power";

export { votingWeights } from "./constituencies";

export function describeWeights(
  winners: readonly number[],
  weights: readonly Fraction[],
): Pick<LevelResult, "weights" | "power"> {
  const byId = <T>(values: T[]): Record<string, T> =>
    Object.fromEntries(winners.map((id, at) => [id, values[at]]));
  const { estimated, members } = votingPower(weights);
  return { weights: byId(weights.map(formatFraction)), power: { estimated, members: byId(members) } };
}
