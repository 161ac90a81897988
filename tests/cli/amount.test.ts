import fc from "fast-check";
import { expect, test } from "vitest";
import { amount } from "@/cli/counting/report";

test("a figure is written as the English locale writes it", () =>
  fc.assert(
    fc.property(
      fc.oneof(fc.nat(2000), fc.maxSafeInteger()),
      fc.constantFrom(1, 2, 3, 8, 16, 1000),
      (top, bottom) => {
        expect(amount(top / bottom)).toBe((top / bottom).toLocaleString("en", { maximumFractionDigits: 3 }));
      },
    ),
    { seed: 1997, numRuns: 500 },
  ));
