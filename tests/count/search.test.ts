// Elections large enough for the bounds to matter. Either half of the search can finish first in a real count,
// so each must find every best body by itself.
import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveRules } from "@/lib/count";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { formElectorate } from "@/lib/count/electorate";
import { Meter } from "@/lib/count/engine";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram } from "@/lib/count/program";
import { Judge } from "@/lib/count/search/judge";
import { PriceBound } from "@/lib/count/search/prices";
import { searchEngine } from "@/lib/count/search/search";
import { Tree } from "@/lib/count/search/tree";
import { Walk } from "@/lib/count/search/walk";
import { elections, forAll, pollOf } from "./elections";
import { subsets } from "./reference";

const programs = elections({ mostCandidates: 13, mostSeats: 7, mostBallots: 80, mostLevels: 1 })
  .map((election) => {
    const rules = resolveRules(election.rules);
    const electorate = formElectorate(pollOf(election), rules);
    if (electorate.totals.counted === 0 || electorate.standing.length < 9) return undefined;
    return buildProgram(readPreferences(electorate, rules, electorate.standing), rules.levels[0], []);
  })
  .filter(Boolean);

function byTree(program, meter, region) {
  const judge = new Judge(program, meter, region);
  judge.try(region.open.slice(-program.seats));
  const root = { ...region, prices: new Float32Array(program.voters.length), bound: 0 };
  Array.from(new Tree(program, judge, new PriceBound(program), root).rounds());
  return judge.best;
}

function byWalk(program, meter, region, tolls) {
  const judge = new Judge(program, meter, region);
  const walk = new Walk(
    program,
    meter,
    judge,
    region,
    new Map(region.open.map((column) => [column, tolls[column]])),
  );
  while (!walk.complete) walk.advance();
  return judge.best;
}

const tolls = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 6 })), {
  minLength: 13,
  maxLength: 13,
});

test("the tree, the walk under any tolls, and the two together match trying every body", () =>
  forAll(fc.tuple(programs, tolls), 100, async ([program, anyTolls]) => {
    const region = { seated: [], open: [...program.ids.keys()] };
    const bodies = subsets(region.open, program.seats);
    const totals = bodies.map((body) => solveTransport(program, tabulateBody(program, body)).total);
    const least = Math.min(...totals);
    const meter = new Meter(Infinity, () => false);
    for (const best of [
      byTree(program, meter, region),
      byWalk(program, meter, region, anyTolls),
      searchEngine(program, meter).findBest(region).best,
    ]) {
      expect(best.total).toBe(least);
      expect(best.list()).toEqual(bodies.filter((_, at) => totals[at] === least));
    }
  }));
