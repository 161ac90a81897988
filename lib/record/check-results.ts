/** Holds each result, vacancy and public draw to the log. */
import { z } from "zod";
import type { CountResult } from "@/lib/count/types";
import { same } from "@/lib/proof/failure";
import { ascending } from "@/lib/proof/numbers";
import { digestValue } from "./bytes";
import { detailsOf, onlyEntry } from "./check-log";
import { demand } from "./failure";
import { certificatePath } from "./paths";
import type { OpenedRecord } from "./read";
import type { CheckValues, RecordLogEntry } from "./types";

const ids = z.array(z.int());
const DRAW = { contestId: z.string(), levelName: z.string(), body: ids };
const REQUEST = {
  contestId: z.string(),
  vacate: ids,
  decline: z.array(z.union([z.int(), z.object({ candidate: z.int(), level: z.int() })])).optional(),
};
const storedResult = z.object({
  contestId: z.string(),
  ballotsDigest: z.string(),
  resultDigest: z.string(),
  certificateDigest: z.string().optional(),
  proven: z.boolean(),
});

/** What the log has said of a contest so far. `draws` and `request` are for its next result. */
interface Trail {
  title: string;
  results: CountResult[];
  /** Of each result's certificate file. */
  certificates: string[];
  logged: number;
  draws: [level: string, body: number[]][];
  request?: RecordLogEntry;
}

const distinct = (list: number[]): number[] => ascending([...new Set(list)]);

function checkRequest({ title, request, logged }: Trail, result: CountResult): void {
  demand(request, `${title}: Nobody recorded vacancy ${logged} in the log.`);
  const { vacate, decline = [] } = detailsOf(request, REQUEST);
  const { vacated, declined } = result.vacancies[logged - 1];
  const asked = decline.map((one) => (typeof one === "number" ? one : one.candidate));
  const placed = decline.filter((one) => typeof one !== "number");
  demand(
    same(distinct(vacate), distinct(vacated)) &&
      same(distinct(asked), distinct(declined.map(({ candidate }) => candidate))) &&
      declined.length <= decline.length &&
      placed.every((one) =>
        declined.some(({ candidate, level }) => candidate === one.candidate && level === one.level),
      ),
    `${title}: Those who leave or decline in vacancy ${logged} are not those in log entry ${request.sequence}.`,
  );
}

/** Returns how many public draws the result took. */
async function checkStored(
  trail: Trail,
  { sequence }: RecordLogEntry,
  stored: z.output<typeof storedResult>,
): Promise<number> {
  const { title, results, logged, draws } = trail;
  const result = results[logged];
  const stage = logged === 0 ? "The count" : `Vacancy ${logged}`;
  demand(result, `${title}: ${stage} is in log entry ${sequence}, but not in the record.`);
  const drawn = result.levels.filter(({ settledBy }) => settledBy === "public-draw");
  demand(
    same(
      draws,
      drawn.map(({ name, winners }) => [name, winners]),
    ),
    `${title}: ${stage} does not follow the public draws in the log.`,
  );
  if (logged > 0) checkRequest(trail, result);
  demand(
    stored.resultDigest === (await digestValue(result)) &&
      stored.ballotsDigest === result.ballots.digest &&
      stored.proven === result.levels.every(({ proven }) => proven),
    `${title}: ${stage} is not the result in log entry ${sequence}.`,
  );
  demand(
    (stored.certificateDigest ?? trail.certificates[logged]) === trail.certificates[logged],
    `${title}: ${stage} does not have the certificate in log entry ${sequence}.`,
  );
  Object.assign(trail, { logged: logged + 1, draws: [], request: undefined });
  return drawn.length;
}

export async function checkResults(record: OpenedRecord): Promise<CheckValues["results"]> {
  const trails = new Map<string, Trail>(
    record.rules.contests.map(({ id, title }, index) => [
      id,
      {
        title,
        results: record.stages[index].map(({ result }) => result),
        certificates: record.stages[index].map(
          (_, stage) => record.fileDigests[certificatePath(index, stage)],
        ),
        logged: 0,
        draws: [],
      },
    ]),
  );
  const counted = onlyEntry(record, "count.completed");
  const found = { results: 0, draws: 0 };
  for (const entry of record.log) {
    const { action, sequence } = entry;
    const trailOf = ({ contestId }: { contestId: string }): Trail => {
      const trail = trails.get(contestId);
      demand(trail, `Log entry ${sequence} names a contest that is not in the rules.`);
      return trail;
    };
    if (action === "vacancy.recorded") trailOf(detailsOf(entry, REQUEST)).request = entry;
    if (action === "draw.entered" || action === "draw.refused") {
      const draw = detailsOf(entry, DRAW);
      const { draws } = trailOf(draw);
      if (action === "draw.entered") draws.push([draw.levelName, draw.body]);
      else
        demand(
          same(draws.pop(), [draw.levelName, draw.body]),
          `Log entry ${sequence} refuses a draw that was not entered.`,
        );
    }
    if (entry !== counted && action !== "vacancy.filled") continue;
    for (const stored of detailsOf(entry, { contests: z.array(storedResult) }).contests) {
      const trail = trailOf(stored);
      demand((trail.logged === 0) === (entry === counted), `Log entry ${sequence} has a result out of turn.`);
      found.draws += await checkStored(trail, entry, stored);
      found.results++;
    }
  }
  for (const { title, results, logged } of trails.values())
    demand(logged === results.length, `${title}: The record has a result that is not in the log.`);
  return found;
}
