import { writeFile } from "node:fs/promises";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { Meter } from "@/lib/count/engine";
import { Judge } from "@/lib/count/search/judge";
import { Sweep } from "@/lib/count/sweep/sweep";
import { withSweepThreads } from "@/lib/platform/sweep-threads";
import { council, forAll, run, scattered } from "../count/elections";
import { subsets } from "../count/reference";
import { programOf, sweepable } from "../count/sweeps";

const folder = mkdtempSync(path.join(tmpdir(), "plenum-threads-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Sweeps with every round shared, however short. */
function sweepWith(program, shareTasks?) {
  const meter = new Meter(Infinity, () => false);
  meter.shareTasks = shareTasks;
  const region = { seated: [], open: [...program.ids.keys()] };
  const judge = new Judge(program, meter, region);
  const sweep = Sweep.start(program, meter, judge, region, () => 0);
  sweep.workBeforeSharing = 0;
  while (!sweep.complete) sweep.advance();
  return { total: judge.best.total, bodies: judge.best.list(), steps: meter.steps };
}

/** Holds this thread back in its first task of each round, so that the others are sure to take some. */
function lagging(shareTasks, tally, pauseMs = 2) {
  return (table, tasks, sweepHere) => {
    let here = 0;
    const swept = shareTasks(table, tasks, (task) => {
      if (here++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
      return sweepHere(task);
    });
    tally.elsewhere += tasks.length - here;
    return swept;
  };
}

const sample = programOf({ ...scattered(14, 100, 7), rules: council(6) });

/** A thread takes as long to start as the machine pleases. */
function untilOneHelps(shareTasks) {
  const tally = { elsewhere: 0 };
  while (tally.elsewhere === 0) sweepWith(sample, lagging(shareTasks, tally, 10));
}

test.each([2, 3])("%i threads match trying every body, in the same steps as one", (cores) =>
  withSweepThreads(
    async (shareTasks) => {
      untilOneHelps(shareTasks);
      const tally = { elsewhere: 0 };
      await forAll(sweepable(11, 5), 12, async (election) => {
        const program = programOf(election);
        const bodies = subsets([...program.ids.keys()], 5).filter(
          (body) => program.allowed?.includes(body) !== false,
        );
        const totals = bodies.map((body) => solveTransport(program, tabulateBody(program, body)).total);
        const total = Math.min(...totals);
        const alone = sweepWith(program);
        expect(alone).toMatchObject({ total, bodies: bodies.filter((_, at) => totals[at] === total) });
        expect(sweepWith(program, lagging(shareTasks, tally))).toEqual(alone);
      });
      expect(tally.elsewhere).toBeGreaterThan(0);
    },
    { cores },
  ),
);

test("a long count lends its rounds out, and has the same result and certificate", async () => {
  const election = { ...scattered(28, 2000, 14), rules: council(11) };
  const certifying = async (options) => {
    let certificate;
    const result = await run(election, { ...options, onCertificate: (made) => (certificate = made) });
    return { result, certificate };
  };
  let rounds = 0;
  const shared = await withSweepThreads(
    (shareTasks) => certifying({ shareTasks: (...given) => (rounds++, shareTasks(...given)) }),
    { cores: 2 },
  );
  expect(rounds).toBeGreaterThan(0);
  expect(shared).toEqual(await certifying({}));
});

test("a thread that cannot start changes nothing", async () => {
  const file = path.join(folder, "missing.js");
  const swept = await withSweepThreads(async (shareTasks) => sweepWith(sample, shareTasks), {
    cores: 2,
    file,
  });
  expect(swept).toEqual(sweepWith(sample));
});

test("a task whose thread dies is done again", async () => {
  const file = path.join(folder, "dying.cjs");
  await writeFile(
    file,
    `require("node:worker_threads").workerData.port.on("message", ({ tasks, counters }) => {
       if (tasks.length > 2 && Atomics.compareExchange(counters, 0, 1, 2) === 1) throw new Error("Died with a task.");
     });`,
  );
  const alone = sweepWith(sample);
  await withSweepThreads(
    async (shareTasks) => {
      // Tasks are taken in order, so one that is done here after a later one was taken elsewhere first.
      let redone = false;
      const watched = (table, tasks, sweepHere) => {
        let latest = -1;
        return lagging(shareTasks, { elsewhere: 0 }, 10)(table, tasks, (task) => {
          redone ||= tasks.indexOf(task) < latest;
          latest = tasks.indexOf(task);
          return sweepHere(task);
        });
      };
      for (let tries = 0; !redone && tries < 200; tries++) expect(sweepWith(sample, watched)).toEqual(alone);
      expect(redone).toBe(true);
    },
    { cores: 2, file },
  );
});
