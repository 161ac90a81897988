import loadHighs from "highs";
import { expect, test } from "vitest";
import { fractionToNumber } from "@/lib/count";
import { exportPrograms } from "@/lib/count/export-programs";
import { council, elections, forAll, poll, pollOf, run, scattered } from "./elections";

const highs = await loadHighs();

async function texts(...args) {
  const all = [];
  for await (const { lines } of exportPrograms(...args)) all.push([...lines].join("\n"));
  return all;
}

function solve(text) {
  const { ObjectiveValue, Columns } = highs.solve(text, { output_flag: false, mip_rel_gap: 0 });
  const seated = Object.keys(Columns).filter((name) => name.startsWith("y") && Columns[name].Primal > 0.5);
  return {
    total: ObjectiveValue / Number(/objective \/ (\d+)/.exec(text)[1]),
    body: seated.map((name) => Number(name.slice(1))).sort((a, b) => a - b),
  };
}

test("HiGHS reads each level's program, and reaches the count's total with one of its best bodies", () =>
  forAll(elections(), 80, async (election) => {
    const levels = (await run(election)).levels.filter(({ winners }) => winners.length > 0);
    const exporting = texts(pollOf(election), election.rules);
    if (levels.length === 0) return expect(exporting).rejects.toThrow("no program");
    const solutions = (await exporting).map(solve);
    expect(solutions).toHaveLength(levels.length);
    solutions.forEach(({ total, body }, index) => {
      expect(total).toBeCloseTo(fractionToNumber(levels[index].misrepresentation), 4);
      expect(levels[index].tied).toContainEqual(body);
    });
  }));

test("a level's program comes before any search of that level", async () => {
  const levels = [...council(9).levels, { name: "Panel", seats: 3 }];
  const searched = new Set();
  const options = { onProgress: ({ level }) => searched.add(level) };
  const programs = exportPrograms(pollOf(scattered(24, 300, 24)), { levels, stepLimit: 200 }, options);
  await programs.next();
  expect([...searched]).toEqual([]);
  expect([...(await programs.next()).value.lines].join("\n")).toContain("Council (NOT PROVEN best)");
  expect((await programs.next()).done).toBe(true);
  expect([...searched]).toEqual([0]);
});

test("names stay inside comments, and lines stay short", async () => {
  const candidates = ["A\nEnd\r\nMaximize", "議".repeat(400)].map((name, at) => ({ id: at + 1, name }));
  const [text] = await texts({ ...poll(2, "2 AB", "3 BA"), candidates }, council(1));
  expect(solve(text)).toEqual({ total: 2, body: [2] });
  expect(Math.max(...text.split("\n").map((line) => Buffer.byteLength(line)))).toBeLessThan(255);
});

test("Tullock's rule has no program, and a level below a public draw waits for it", async () => {
  await expect(texts(poll(2, "1 A"), council(1, { rule: "tullock" }))).rejects.toThrow("no program");
  const levels = [{ name: "Mayor", seats: 1 }, ...council(1).levels];
  await expect(texts(poll(3, "1 A", "1 B"), { levels, ties: "draw" })).rejects.toThrow(
    "waits for the public draw",
  );
});
