import type { BallotType } from "@/lib/count/types";
import { pool } from "@/lib/platform/database";
import type { BallotFilter, StoredBallot } from "./types";

const BLOCK_SIZE = 1000;
const TALLIES_KEPT = 200;
/** Stored ballots never change. A tally expires all the same, so that it cannot hide an edit in the database. */
const TALLY_LIFE_MS = 120_000;

/** A condition on a row of "Ballot", and its parameters. */
export interface Selection {
  where: string;
  values: unknown[];
}

/** The matches in each block of positions that has any, so that a page reads only its own blocks. */
export type Tally = { block: number; rows: number; voters: number }[];

const tallies = new Map<string, { expiresAt: number; tally: Promise<Tally> }>();

export function select(contestId: string, type: BallotType, filter: BallotFilter): Selection {
  const values: unknown[] = [];
  const parameter = (value: unknown): string => `$${values.push(value)}`;
  const markOf = (id: number): string => `"values"[array_position(candidates, ${parameter(id)}::smallint)]`;
  const conditions = [`"contestId" = ${parameter(contestId)}`];
  if (filter.marked) conditions.push(`${markOf(filter.marked)} > 0`);
  if (filter.first) {
    const mark = markOf(filter.first);
    conditions.push(`${mark} > 0`);
    if (type !== "approval") conditions.push(`${mark} ${type === "ranked" ? "<=" : ">="} ALL("values")`);
  }
  if (filter.blank) conditions.push(`0 = ALL("values")`);
  if (filter.tracker) conditions.push(`tracker = ${parameter(filter.tracker)}`);
  return { where: conditions.join(" AND "), values };
}

async function takeTally({ where, values }: Selection): Promise<Tally> {
  const { rows } = await pool().query<Tally[number]>(
    `SELECT position / ${BLOCK_SIZE} AS block, count(*)::int AS rows, sum(weight)::float8 AS voters
     FROM "Ballot" WHERE ${where} GROUP BY 1 ORDER BY 1`,
    values,
  );
  return rows;
}

/** One pass over the contest serves all the pages of a selection. */
export function tallyOf(selection: Selection): Promise<Tally> {
  const key = JSON.stringify(selection);
  const kept = tallies.get(key);
  if (kept && kept.expiresAt > Date.now()) return kept.tally;
  const tally = takeTally(selection);
  tally.catch(() => tallies.delete(key));
  tallies.delete(key);
  tallies.set(key, { expiresAt: Date.now() + TALLY_LIFE_MS, tally });
  const [oldest] = tallies.keys();
  if (tallies.size > TALLIES_KEPT) tallies.delete(oldest);
  return tally;
}

export async function readWindow(
  { where, values }: Selection,
  tally: Tally,
  { skip, take }: { skip: number; take: number },
): Promise<StoredBallot[]> {
  const blocks: number[] = [];
  let seen = 0;
  let before = 0;
  for (const { block, rows } of tally) {
    if (seen + rows <= skip) before += rows;
    else if (seen < skip + take) blocks.push(block);
    seen += rows;
  }
  const last = values.length;
  // The inner ORDER BY keeps the planner to one range of the primary key for each block.
  const { rows } = await pool().query<StoredBallot>(
    `SELECT found.* FROM unnest($${last + 1}::int[]) AS block, LATERAL (
       SELECT position, weight::float8, candidates, "values" FROM "Ballot"
       WHERE ${where} AND position >= block * ${BLOCK_SIZE} AND position < (block + 1) * ${BLOCK_SIZE}
       ORDER BY position
     ) AS found ORDER BY position OFFSET $${last + 2} LIMIT $${last + 3}`,
    [...values, blocks, skip - before, take],
  );
  return rows;
}
