/** From whatever holds a record to its files. */
import type { Bulk } from "@/lib/sealing/bulk";
import { requireRecord } from "./manifest";
import {
  asBulk,
  isPaged,
  isWhole,
  loadUnpaged,
  buffered,
  type OnBytes,
  type RecordPart,
  type RecordParts,
} from "./parts";
import { isClutter } from "./paths";
import type { ProgressMeter } from "./progress";
import { openZippedRecord, spillToBlob, type Spill } from "./zip";

/** A record's files, or its zip. */
export type RecordSource = RecordParts | RecordPart;

/** One reading of a record. */
export class Reading {
  private fault?: { error: unknown };

  constructor(
    private readonly progress: ProgressMeter,
    private readonly spill: Spill = spillToBlob,
  ) {}

  /** Throws a `FormatError` for what is no record, or none that can be opened here. */
  async open(source: RecordSource): Promise<RecordParts> {
    const files = await (source instanceof Map ? this.openFiles(source) : this.openZip(source));
    requireRecord(files);
    return new Map(
      [...files].map(([path, part]) => [path, isWhole(part) || !isPaged(path) ? part : buffered(part)]),
    );
  }

  meter(parts: Iterable<RecordPart>): OnBytes {
    const total = [...parts].reduce((sum, part) => sum + asBulk(part).size, 0);
    let done = 0;
    return (bytes) => this.progress.advance((done += bytes), total);
  }

  /** A disk or a database that fails says nothing about the record, so it must not end in a verdict. */
  throwIfFaulty(): void {
    if (this.fault) throw this.fault.error;
  }

  private openFiles(files: RecordParts): Promise<RecordParts> {
    const own = [...files].filter(([path]) => !isClutter(path));
    return loadUnpaged(new Map(own.map(([path, part]) => [path, isWhole(part) ? part : this.watched(part)])));
  }

  private openZip(zip: RecordPart): Promise<RecordParts> {
    const keep: Spill = async (pieces) => this.watched(await this.spill(pieces));
    return openZippedRecord(this.watched(asBulk(zip)), keep, this.meter([zip]));
  }

  private watched(bulk: Bulk): Bulk {
    const note = (error: unknown): never => {
      this.fault ??= { error };
      throw error;
    };
    return { size: bulk.size, read: (start, end) => bulk.read(start, end).catch(note) };
  }
}
