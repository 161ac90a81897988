import fc from "fast-check";
import { expect, test } from "vitest";
import { Grouper, markOf, marksAt } from "@/lib/proof/groups";

const ballot = fc.tuple(
  fc.uniqueArray(fc.tuple(fc.constantFrom(1, 2, 3, 255), fc.constantFrom(1, 2, 65_535)), {
    selector: ([id]) => id,
  }),
  fc.integer({ min: 1, max: 9 }),
);

/** The four steps of docs/proof.md, as they are written there. */
function grouped(ballots, ranked) {
  const weights = new Map();
  for (const [marks, weight] of ballots) {
    const rankOf = (value) => 1 + marks.filter(([, other]) => other < value).length;
    const sorted = marks.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]);
    const key = String.fromCharCode(...sorted.flatMap(([id, value]) => [ranked ? rankOf(value) : value, id]));
    weights.set(key, (weights.get(key) ?? 0) + weight);
  }
  return [...weights].sort(([a], [b]) => (a < b ? -1 : 1));
}

test("ballots are grouped as the proof's page says, however often they are merged on the way", () =>
  fc.assert(
    fc.property(
      fc.array(ballot, { maxLength: 60, size: "max" }),
      fc.boolean(),
      fc.constantFrom(1, 7, undefined),
      (ballots, ranked, mergeAt) => {
        const grouper = new Grouper(ranked, mergeAt);
        for (const [marks, weight] of ballots)
          grouper.add(
            marks.map(([id, value]) => markOf(id, value)),
            weight,
          );
        const groups = grouper.finish();
        const spelled = (at) =>
          String.fromCharCode(...marksAt(groups, at).flatMap((mark) => [mark >> 8, mark & 255]));
        expect([...groups.weights].map((weight, at) => [spelled(at), weight])).toEqual(
          grouped(ballots, ranked),
        );
      },
    ),
    { seed: 1997, numRuns: 300 },
  ));

test("like ballots take no more room as they pile up", () => {
  const grouper = new Grouper(true, 100);
  for (let cast = 0; cast < 10_000; cast++) grouper.add([markOf(1 + (cast % 3), 1)], 1);
  const { weights } = grouper.finish();
  expect([...weights]).toEqual([3334, 3333, 3333]);
  expect(weights.buffer.byteLength).toBeLessThanOrEqual(100 * weights.BYTES_PER_ELEMENT);
});
