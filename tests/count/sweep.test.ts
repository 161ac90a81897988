import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { Meter } from "@/lib/count/engine";
import { Judge } from "@/lib/count/search/judge";
import { searchEngine } from "@/lib/count/search/search";
import { suitsSweep, sweepEngine } from "@/lib/count/sweep/engine";
import { Lanes } from "@/lib/count/sweep/lanes";
import { Sweep } from "@/lib/count/sweep/sweep";
import { Sweeper } from "@/lib/count/sweep/sweeper";
import { sweepTable } from "@/lib/count/sweep/table";
import { council, forAll, lettered, run, scattered } from "./elections";
import { subsets } from "./reference";
import { anyTolls, programOf, sweepable } from "./sweeps";

afterEach(() => void vi.restoreAllMocks());

const unlimited = () => new Meter(Infinity, () => false);
const regionOf = ({ ids, fixed }) => ({
  seated: fixed,
  open: [...ids.keys()].filter((one) => !fixed.includes(one)),
});
const bodiesOf = (program) =>
  subsets([...program.ids.keys()], program.seats).filter(
    (body) => program.fixed.every((one) => body.includes(one)) && program.allowed?.includes(body) !== false,
  );

function tolledTotal(program, body, tolls) {
  const { members, rows, gains, voters } = tabulateBody(program, body);
  const lowest = Math.min(...tolls);
  let total = program.worstTotal;
  for (let row = 0; row < rows; row++)
    total -=
      voters[row] * Math.max(-lowest, ...body.map((one, at) => gains[row * members + at] - tolls[one]));
  for (const one of body)
    total -= tolls[one] * (tolls[one] > 0 ? program.maxConstituency : program.minConstituency);
  return total;
}

test("tasks of any budget leave exactly the bodies whose tolled total is within the cutoff", () =>
  forAll(
    fc.tuple(sweepable(12, 4, 150), anyTolls(12), fc.constantFrom(0, 500, Infinity), fc.nat(99)),
    30,
    async ([election, tolls, budget, percentile]) => {
      const program = programOf(election);
      const all = bodiesOf(program).map((members) => ({
        members,
        bound: tolledTotal(program, members, tolls),
      }));
      const cutoff = all.map(({ bound }) => bound).sort((a, b) => a - b)[
        Math.floor((all.length * percentile) / 100)
      ];
      const table = sweepTable(program, new Map(tolls.entries()), Uint8Array.from(tolls.keys()));
      const sweeper = new Sweeper(Lanes.load(table));
      const found = [];
      for (const pending = [regionOf(program)]; pending.length > 0;) {
        const { survivors, rest } = sweeper.sweep({ ...pending.pop(), cutoff, budget });
        pending.push(...rest);
        found.push(...survivors.filter(({ members }) => program.allowed?.includes(members) !== false));
      }
      const told = (list) => list.map(({ members, bound }) => `${members.toSorted()}: ${bound}`).sort();
      expect(told(found)).toEqual(told(all.filter(({ bound }) => bound <= cutoff)));
    },
  ));

test("the sweep under any tolls, and its engine, match trying every body", () =>
  forAll(
    fc.tuple(
      fc.integer({ min: 3, max: 8 }).chain((seats) => sweepable(11, seats)),
      anyTolls(11),
      fc.constantFrom([], [], [5]),
    ),
    40,
    async ([election, tolls, sitting]) => {
      const program = programOf(election, sitting);
      const region = regionOf(program);
      const bodies = bodiesOf(program);
      const totals = bodies.map((body) => solveTransport(program, tabulateBody(program, body)).total);
      const least = Math.min(...totals);
      const judge = new Judge(program, unlimited(), region);
      const sweep = Sweep.start(program, unlimited(), judge, region, (column) => tolls[column]);
      while (!sweep.complete) sweep.advance();
      for (const best of [judge.best, sweepEngine(program, unlimited()).findBest(region).best]) {
        expect(best.total).toBe(least);
        expect(best.list()).toEqual(bodies.filter((_, at) => totals[at] === least));
      }
    },
  ));

const structureless = { ...scattered(18, 300, 9), rules: council(7) };

test("it is chosen for ballots with no structure, and not for parties or several winners a voter", () => {
  expect(suitsSweep(programOf(structureless))).toBe(true);
  expect(suitsSweep(programOf({ ...structureless, rules: council(7, { k: 2 }) }))).toBe(false);
  const ballots = scattered(6, 300, 4).ballots.map(({ candidates }, voter) => ({
    weight: 1,
    candidates: candidates.map((id) => id + 6 * (voter % 3)),
  }));
  expect(suitsSweep(programOf({ candidates: lettered(18), ballots, rules: council(7) }))).toBe(false);
});

test("a count with no WebAssembly has the same result", async () => {
  const quick = await run(structureless);
  const refused = vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new WebAssembly.CompileError("Refused by the page's policy.");
  });
  expect(await run(structureless)).toEqual(quick);
  expect(refused).toHaveBeenCalled();
});

test("weights too large for its sums are left to the other search", () => {
  const program = programOf({
    ...structureless,
    ballots: [...structureless.ballots, { weight: 2 ** 15, candidates: [1] }],
  });
  expect(sweepTable(program, new Map([[0, 0]]), new Uint8Array(18))).toBeUndefined();
  const [swept, searched] = [sweepEngine, searchEngine].map((engine) =>
    engine(program, unlimited()).findBest(regionOf(program)),
  );
  expect(swept.best.list()).toEqual(searched.best.list());
});

test("an interrupted sweep gives a body and a true bound", () => {
  const program = programOf(structureless);
  const { total } = sweepEngine(program, unlimited()).findBest(regionOf(program)).best;
  let polls = 0;
  const stopped = sweepEngine(program, new Meter(Infinity, () => ++polls > 5)).findBest(regionOf(program));
  expect(stopped.proven).toBe(false);
  expect(stopped.best.first).toHaveLength(7);
  expect(stopped.bound).toBeLessThanOrEqual(total);
});
