import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readText, votesIn } from "./read";

const manual = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");

test.each([
  ["blt", ["2: Bo=Cy>Ana", "4: Ana>Bo"]],
  ["preflib", ["2: Bo=Cy>Ana", "4: Ana>Bo"]],
  ["abif", ["2: Ana/1 Bo/4 Cy/4", "4: Ana/5 Bo/2"]],
  ["scot-elex", ["2: Bo>Cy>Ana", "4: Ana>Bo"]],
])("the manual's example of %s reads as it says", async (format, votes) => {
  const file = await readText(manual.split(`\`\`\`${format}\n`)[1].split("```")[0]);
  expect([file.format, votesIn(file)]).toEqual([format, votes]);
});
