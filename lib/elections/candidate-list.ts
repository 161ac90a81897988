import { requireOrganiser, type Actor } from "@/lib/accounts";
import { readCandidateList } from "@/lib/formats/candidate-list";
import { FormatError } from "@/lib/formats/errors";
import { invalidField, parseInput } from "./input";
import { candidatesSchema } from "./schema";
import type { CandidatesRead } from "./types";

const MAX_MEGABYTES = 5;

/** Reads a file or a pasted table for the draft form, and saves nothing. */
export async function readCandidates(actor: Actor, source: Uint8Array | string): Promise<CandidatesRead> {
  await requireOrganiser(actor);
  if (source.length > MAX_MEGABYTES * 2 ** 20) {
    throw invalidField("file", `A list of candidates can hold at most ${MAX_MEGABYTES} MB.`);
  }
  try {
    const { candidates, warnings } = readCandidateList(source);
    return { candidates: parseInput(candidatesSchema, candidates), warnings };
  } catch (error) {
    throw error instanceof FormatError ? invalidField("file", error.message) : error;
  }
}
