import { keepOnly } from "@/lib/count/grouping";
import { writeAbif } from "./abif/write";
import { writeBallotCsv } from "./ballot-table/write";
import { writeBlt } from "./blt/write";
import { writeNistCvr } from "./nist/write-cvr";
import { preflibWriter } from "./preflib/write";
import type { BallotExport, BallotWriter } from "./types";

const TEXT = "text/plain; charset=utf-8";

/** By file extension. */
export const BALLOT_FORMATS = {
  blt: { label: "BLT", mediaType: TEXT, write: writeBlt },
  csv: { label: "CSV", mediaType: "text/csv; charset=utf-8", write: writeBallotCsv },
  abif: { label: "ABIF", mediaType: TEXT, write: writeAbif },
  json: { label: "NIST cast vote records", mediaType: "application/json", write: writeNistCvr },
  soc: { label: "PrefLib soc", mediaType: TEXT, write: preflibWriter("soc") },
  soi: { label: "PrefLib soi", mediaType: TEXT, write: preflibWriter("soi") },
  toc: { label: "PrefLib toc", mediaType: TEXT, write: preflibWriter("toc") },
  toi: { label: "PrefLib toi", mediaType: TEXT, write: preflibWriter("toi") },
  cat: { label: "PrefLib cat", mediaType: TEXT, write: preflibWriter("cat") },
} satisfies Record<string, { label: string; mediaType: string; write: BallotWriter }>;

export type BallotFormat = keyof typeof BALLOT_FORMATS;

export const isBallotFormat = (name: string): name is BallotFormat => Object.hasOwn(BALLOT_FORMATS, name);

const MANY_RECORDS = 100_000;
const PIECE_LENGTH = 65536;

function withoutWithdrawn(given: BallotExport): BallotExport {
  const standing = given.candidates.filter(({ id }) => !given.withdrawn?.includes(id));
  const ids = standing.map(({ id }) => id);
  const ballots = keepOnly(given.ballots, given.ballotType === "ranked", ids);
  ballots.candidates.forEach((id, mark) => (ballots.candidates[mark] = ids.indexOf(id) + 1));
  return {
    ...given,
    ballots,
    candidates: standing.map((one, at) => ({ ...one, id: at + 1 })),
    withdrawn: [],
  };
}

function* inPieces(first: IteratorResult<string>, rest: Iterator<string>): Generator<string> {
  let piece = "";
  for (let next = first; !next.done; next = rest.next()) {
    piece += next.value;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/**
 * Throws a FormatError at once if the format cannot hold the ballots. `notes` say what a recount of the file needs
 * to know.
 */
export function writeBallotFile(
  format: BallotFormat,
  given: BallotExport,
): { pieces: Iterable<string>; notes: string[] } {
  const notes: string[] = [];
  const dropping = format !== "blt" && format !== "json" && (given.withdrawn?.length ?? 0) > 0;
  if (dropping)
    notes.push("This format cannot mark a candidate as withdrawn, so those who withdrew are left out.");
  if (format === "blt" && given.ballotType === "approval")
    notes.push("BLT cannot say that these are approvals: count it with --ballot approval.");
  if (format === "blt" && !given.seats)
    notes.push("BLT needs a number of seats, and none is known, so it says 1.");
  const voters = given.ballots.weights.reduce((sum, weight) => sum + weight, 0);
  if (format === "json" && voters > MANY_RECORDS) {
    notes.push(
      "With a record for every voter, this file may pass the 200 MB that Plenum reads. CSV is far smaller.",
    );
  }
  const text = BALLOT_FORMATS[format].write(dropping ? withoutWithdrawn(given) : given)[Symbol.iterator]();
  return { pieces: inPieces(text.next(), text), notes };
}
