import type { BallotBox } from "@/lib/count/ballot-box";
import type { BallotCollector } from "../collector";
import type { Lines } from "../lines";
import { BALLOTS_READ, CHARACTERS_READ, scanPlainLines } from "./plain-loops";

/** In characters. The short one holds a ballot that ranks everyone, and costs little where few lines are plain. */
const [SHORT_STRETCH, LONG_STRETCH] = [1024, 65536];
/** "1 0" and its line feed. */
const SHORTEST_LINE = 4;

interface Room {
  codes: Uint8Array;
  box: BallotBox;
}

function roomFor(characters: number): Room {
  const [ballots, marks] = [characters / SHORTEST_LINE + 1, characters / 2];
  return {
    codes: new Uint8Array(characters),
    box: {
      weights: new Float64Array(ballots),
      starts: new Uint32Array(ballots + 1),
      candidates: new Uint8Array(marks),
      values: new Uint16Array(marks),
    },
  };
}

/** The fast path of a BLT file, which takes many lines at a time. Nearly all lines need no more. */
export class PlainBallots {
  private readonly encoder = new TextEncoder();
  private readonly short = roomFor(SHORT_STRETCH);
  private long?: Room;
  private readonly lastMarkedOn: Int32Array;
  private readonly reached = new Int32Array(2);

  constructor(
    private readonly lines: Lines,
    private readonly collector: BallotCollector,
    candidates: number,
  ) {
    this.lastMarkedOn = new Int32Array(candidates + 1);
  }

  /** Takes some or all of the plain lines that come next. */
  read(): void {
    if (!this.readStretch(this.short)) return;
    this.long ??= roomFor(LONG_STRETCH);
    while (this.readStretch(this.long));
  }

  /** True if most of the stretch was plain. */
  private readStretch({ codes, box }: Room): boolean {
    const { lines, reached } = this;
    // The scan stops before any character of several bytes, so up to there a byte is a character.
    const { written } = this.encoder.encodeInto(lines.ahead(codes.length), codes);
    scanPlainLines(codes.subarray(0, written), this.lastMarkedOn, box, reached);
    this.collector.addPlain(box, reached[BALLOTS_READ], lines.number + 1);
    lines.skip(reached[BALLOTS_READ], reached[CHARACTERS_READ]);
    return 2 * reached[CHARACTERS_READ] > codes.length;
  }
}
