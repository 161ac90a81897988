/** A record on disk, as a zip or a folder. Its large files are read in place. */
import { randomUUID } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { open, unlink, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { FormatError } from "@/lib/common/format-error";
import { fileBulk } from "@/lib/platform/file-bulk";
import { isLong, isPaged, type RecordParts } from "@/lib/record/parts";
import { isClutter, PATHS } from "@/lib/record/paths";
import type { RecordSource } from "@/lib/record/source";
import type { Spill } from "@/lib/record/zip";
import type { Bulk } from "@/lib/sealing/bulk";
import { fileFault, readBytes, withFile } from "./files";

/** Smaller ones are read at once, so that 500 contests do not keep 500 files open. */
const LARGE_BYTES = 2 ** 16;

const staysOnDisk = (name: string, file: string): boolean =>
  isPaged(name) || (isLong(name) && withFile("read", file, () => statSync(file).size) > LARGE_BYTES);

export class RecordInput {
  private readonly handles: FileHandle[] = [];
  private readonly changedAt = new Map<string, number>();

  async open(record: string): Promise<RecordSource> {
    const found = withFile("read", record, () => statSync(record));
    if (found.isDirectory()) return this.openFolder(record);
    // A pipe cannot be read twice.
    return found.isFile() ? this.inPlace(record) : readBytes(record);
  }

  /** The file loses its name at once, so nothing is left however the command ends. */
  readonly spill: Spill = async (pages) => {
    const place = path.join(tmpdir(), `plenum-${randomUUID()}`);
    const fault = fileFault("write", `a temporary file in ${tmpdir()}`);
    const handle = await open(place, "wx+", 0o600).catch(fault);
    this.handles.push(handle);
    await unlink(place).catch(fault);
    for await (const page of pages) await handle.appendFile(page).catch(fault);
    return fileBulk(handle);
  };

  /** A file is hashed in one reading and checked in another, so a verdict needs both to have met the same bytes. */
  requireUnchanged(): void {
    for (const [file, changedAt] of this.changedAt) {
      if (withFile("read", file, () => statSync(file).mtimeMs) !== changedAt)
        throw new FormatError(`${file} changed while it was being checked. Run the command again.`);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.handles.map((handle) => handle.close()));
  }

  private async inPlace(file: string): Promise<Bulk> {
    const fault = fileFault("read", file);
    const handle = await open(file).catch(fault);
    this.handles.push(handle);
    this.changedAt.set(file, (await handle.stat()).mtimeMs);
    const bulk = await fileBulk(handle);
    const explain = (error: unknown): never => {
      this.requireUnchanged();
      return fault(error);
    };
    return { size: bulk.size, read: (start, end) => bulk.read(start, end).catch(explain) };
  }

  /** The limit on size holds for each file, so a record too large as a zip can be checked this way. */
  private async openFolder(root: string, folder = "", files: RecordParts = new Map()): Promise<RecordParts> {
    const place = path.join(root, folder);
    const entries = withFile("read", place, () => readdirSync(place, { withFileTypes: true }));
    // So that the wrong folder is refused before all of it is read.
    if (folder === "" && !entries.some(({ name }) => name === PATHS.manifest || name === PATHS.rules))
      return files;
    for (const entry of entries) {
      if (isClutter(entry.name)) continue;
      const name = folder + entry.name;
      const file = path.join(root, name);
      if (entry.isDirectory()) await this.openFolder(root, `${name}/`, files);
      else if (entry.isFile())
        files.set(name, staysOnDisk(name, file) ? await this.inPlace(file) : readBytes(file));
      else throw new FormatError(`${name} is not an ordinary file, so it cannot be part of a record.`);
    }
    return files;
  }
}
