import { expect, test } from "vitest";
import { bandsOf } from "@/components/results/marks";
import type { Words } from "@/components/results/words";
import { translatorFor } from "@/lib/languages";

const words = { t: translatorFor("en", "result") } as unknown as Words;

/** One voter gives each rating on the scale. */
function bands(maxScore: number) {
  const shown = Array.from({ length: maxScore }, (_, at) => ({ mark: at + 1, voters: 1 }));
  const marks = { shown, withheld: 0 };
  return bandsOf(words, "rating", [marks], { maxScore }).map(
    ({ label, voters }) => [label, voters(marks)] as const,
  );
}

test("rating bands break where the headline does", () => {
  expect(bands(10)).toEqual([
    ["Rated 10", 1],
    ["Rated 8 to 9", 2],
    ["Rated 5 to 7", 3],
    ["Rated 1 to 4", 4],
  ]);
  expect(bands(2)).toEqual([
    ["Rated 2", 1],
    ["Rated 1", 1],
  ]);
});

test("they hold every rating once, on any scale", () => {
  for (let maxScore = 1; maxScore <= 100; maxScore++) {
    expect(bands(maxScore).reduce((sum, [, voters]) => sum + voters, 0)).toBe(maxScore);
  }
});
