import { readFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { addCountFlags, addVacancyFlags } from "@/cli/counting/flags";
import { gatherRules } from "@/cli/counting/rules";
import { findCandidates } from "@/cli/counting/who";
import { count, fillVacancies } from "@/lib/count";
import { lettered, letters, pollOf } from "./elections";

const manual = readFileSync(new URL("../../docs/counting.md", import.meta.url), "utf8");
const cells = (line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.replaceAll("`", "").trim());
const parse = (addFlags, text) =>
  addFlags(new Command().exitOverride()).parse(text.split(" "), { from: "user" }).opts();

const tables = [...manual.matchAll(/^Ballots: (.+)\n\n((?:\|.+\n)+)/gm)];
const examples = tables.flatMap(([, ballots, table]) => {
  const [heading, , ...rows] = table.trim().split("\n").map(cells);
  return rows.map((row) => [ballots, Object.fromEntries(heading.map((name, at) => [name, row[at]]))]);
});

function readPoll(text) {
  const ballots = [...text.matchAll(/`(\d+)(.*?)`/g)].map(([, weight, written]) => {
    const marks = [...written.matchAll(/([A-Z])(\d*)/g)];
    return {
      weight: Number(weight),
      candidates: marks.map(([, letter]) => letter.charCodeAt(0) - 64),
      values: marks.map(([, , score], at) => Number(score || at + 1)),
    };
  });
  const candidates = lettered(Math.max(...ballots.flatMap((ballot) => ballot.candidates)));
  return { ...pollOf({ candidates, ballots }), ballotType: "ranked", withdrawn: [] };
}

function columns({ ballots, levels }) {
  const each = (describe) => levels.map(describe).join(" / ");
  const power = (index) =>
    each(({ power }) =>
      Object.values(power?.members ?? {})
        .map((member) => `${Math.round(100 * member[index])}%`)
        .join(", "),
    );
  return {
    Counted: `${ballots.counted}`,
    "Best bodies": each(({ tied }) => tied.map(letters).join(", ")),
    Winners: each(({ winners }) => letters(winners)),
    Total: each(({ misrepresentation }) => misrepresentation),
    Weights: each(({ weights }) => Object.values(weights ?? {}).join(", ")),
    Banzhaf: power("banzhaf"),
    "Shapley-Shubik": power("shapleyShubik"),
  };
}

test("no table of examples in docs/counting.md is passed over", () => {
  expect(tables).toHaveLength(manual.match(/^\| Flags/gm).length);
});

test.each(examples)(
  "docs/counting.md is right about %s: %j",
  async (ballots, { Flags, Vacancy, ...figures }) => {
    const poll = readPoll(ballots);
    const ids = (names) => findCandidates(poll.candidates, names);
    const flags = parse(addCountFlags, Flags);
    const draws = flags.draw?.map((body) => ids([body]));
    let result = await count(poll, gatherRules(flags, {}, poll), { seed: flags.seed, draws });
    if (Vacancy) {
      const { vacate, decline } = parse(addVacancyFlags, `--result unused ${Vacancy}`);
      result = await fillVacancies(poll, result, { vacate: ids(vacate), decline: ids(decline) });
    }
    expect(columns(result)).toMatchObject(figures);
  },
);
