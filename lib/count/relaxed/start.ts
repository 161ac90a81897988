import type { Region } from "../engine";
import type { Program } from "../program";
import { Point } from "./point";

/** The mean fall in gain from one mark to the next lower on a ballot, which is about how finely prices matter. */
export function typicalStep({ rowStarts, rowGains, maxGain }: Program): number {
  let [fall, steps] = [0, 0];
  for (let group = 0; group + 1 < rowStarts.length; group++) {
    for (let mark = rowStarts[group] + 1; mark < rowStarts[group + 1]; mark++) {
      fall += rowGains[mark - 1] - rowGains[mark];
      steps += Number(rowGains[mark - 1] > rowGains[mark]);
    }
  }
  return steps > 0 ? fall / steps : maxGain;
}

/** The open seats are spread evenly, and each group is priced at its first choice. */
export function firstPoint(program: Program, { seated, open }: Region): Point {
  const { rowStarts, rowGains, seats } = program;
  const point = new Point(program);
  for (const column of open) point.seated[column] = (seats - seated.length) / open.length;
  for (let group = 0; group < point.prices.length; group++) {
    if (rowStarts[group] < rowStarts[group + 1]) point.prices[group] = -rowGains[rowStarts[group]];
  }
  return point;
}
