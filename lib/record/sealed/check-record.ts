/** The verifier's way from the trustees' key to the ballot files and the tie seed. */
import { bytesToHex } from "@noble/hashes/utils.js";
import { lengthOf, type Panel } from "@/lib/sealing";
import { sum } from "@/lib/proof/numbers";
import { canonical } from "../bytes";
import { milestone } from "../check-log";
import type { Checklist } from "../checklist";
import { demand } from "../failure";
import { entriesOf } from "../log-actions";
import { named } from "../logged";
import { bulkAt, fileAt } from "../parse";
import { wholeOf } from "../parts";
import { PATHS, SEALED_PATHS } from "../paths";
import { stepPaths, type OpenedRecord } from "../read";
import type { FrozenSealing } from "../types";
import { BallotReader } from "./ballots";
import { checkBoard, type Board } from "./board";
import { fillBox, type Box } from "./box";
import { checkPanel, checkVoters, sealedElection, type SealedElection } from "./election";
import { checkBoardFigures, checkBoxFigures } from "./figures";
import { Plaintexts } from "./opened";
import { checkDecryptions, checkMix, openDecrypted } from "./steps";

/** What the report's limits and the voters' receipts are read from. */
export interface SealedFindings {
  sealed: SealedElection;
  board: Board;
  /** The number of ballots in each list of the box. */
  lists: number[];
  invalid: number;
}

/** The log says who took each step, and with which file. Where the server is the only trustee, it has none. */
function checkLoggedSteps(
  record: OpenedRecord,
  action: "trustee.mixed" | "trustee.decrypted",
  { trustees }: Panel,
  paths: string[],
  places: number[],
): void {
  for (const [at, entry] of entriesOf(record.acts, action).entries()) {
    const { trusteeId, digest } = entry.details;
    demand(
      trusteeId === trustees[places[at] - 1].id && digest === record.fileDigests[paths[at]],
      `${named(entry)} is not about ${paths[at]} and the trustee who signed it.`,
    );
  }
}

async function checkElection(
  record: OpenedRecord,
  sealing: FrozenSealing,
  checks: Checklist,
): Promise<SealedElection> {
  const { files, rules, fileDigests } = record;
  const panel = await checks.find(
    "ceremony",
    async ({ sodium }) => checkPanel(record, sealing, fileAt(files, SEALED_PATHS.ceremony), sodium),
    ({ threshold, trustees, fingerprint }) => ({
      threshold,
      trustees: rules.trusteeThreshold ? trustees.length : 0,
      fingerprint: bytesToHex(fingerprint),
    }),
  );
  const atOpening = sum((rules.roll ?? []).map(({ voters }) => voters));
  const roll = await checks.find(
    "voters",
    async () => checkVoters(record, sealing, await wholeOf(bulkAt(files, SEALED_PATHS.roll))),
    ({ voters }) => ({ voters: atOpening, added: voters.size - atOpening }),
  );
  return sealedElection(record, sealing, fileDigests[PATHS.rules], panel, roll);
}

async function checkInputs(
  record: OpenedRecord,
  sealed: SealedElection,
  checks: Checklist,
): Promise<[Board, Box]> {
  const [boardFile, paperFile] = [SEALED_PATHS.board, SEALED_PATHS.paper].map((path) =>
    bulkAt(record.files, path),
  );
  const reader = new BallotReader(sealed, await checks.work(), boardFile.size + paperFile.size);
  const board = await checks.find(
    "board",
    async () => {
      const found = await checkBoard(reader, boardFile);
      await checkBoardFigures(record, sealed, found);
      return found;
    },
    ({ receipts, last, head }) => ({ casts: receipts.length, voters: last.size, head }),
  );
  const box = await checks.find(
    "box",
    async () => {
      const found = await fillBox(reader, board, paperFile);
      checkBoxFigures(sealed, board);
      return found;
    },
    ({ summary: { online, paper, replaced, setAside } }) => ({ online, paper, replaced, setAside }),
  );
  return [board, box];
}

export async function checkSealed(
  record: OpenedRecord,
  sealing: FrozenSealing,
  checks: Checklist,
): Promise<SealedFindings> {
  const sealed = await checkElection(record, sealing, checks);
  const [board, box] = await checkInputs(record, sealed, checks);
  const paths = stepPaths(record.rules);
  const [shuffles, answers] = [paths.shuffles, paths.decryptions].map((some) =>
    some.map((path) => bulkAt(record.files, path)),
  );
  const mix = await checks.find(
    "shuffles",
    async (work) => {
      const mixed = await checkMix(sealed, box, shuffles, work);
      checkLoggedSteps(record, "trustee.mixed", sealed.panel, paths.shuffles, mixed.mixers);
      return mixed;
    },
    ({ mixers }) => ({ shuffles: mixers.length }),
  );
  const decryptions = await checks.find(
    "decryptions",
    async (work) => {
      const found = await checkDecryptions(mix, answers, work);
      const places = found.map(({ place }) => place);
      checkLoggedSteps(record, "trustee.decrypted", sealed.panel, paths.decryptions, places);
      return found;
    },
    (found) => ({ decryptions: found.length }),
  );
  const unsealed = milestone(record, "ballots.unsealed");
  const { tieSeed, invalid } = await checks.find(
    "opened",
    async (work) => {
      const plaintexts = new Plaintexts(record);
      const opened = await openDecrypted(sealed, mix, decryptions, work, plaintexts.add);
      await plaintexts.compare();
      demand(
        canonical(unsealed.details.invalid ?? []) === canonical(opened.invalid),
        `${named(unsealed)} does not list the plaintexts that were no valid ballot.`,
      );
      return { ...opened, ballots: plaintexts.ballots, invalid: box.summary.ballots - plaintexts.ballots };
    },
    ({ ballots, invalid }) => ({ ballots, invalid }),
  );
  await checks.make("tieSeed", () => {
    demand(
      unsealed.details.tieSeed === tieSeed,
      "The seed for lots is not the one that the committed seed and the decryptions give.",
    );
    return {};
  });
  return { sealed, board, lists: box.lists.map(lengthOf), invalid };
}
