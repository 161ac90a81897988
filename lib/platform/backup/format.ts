/** The layout of a backup file, which docs/backup.md describes. Later releases must go on reading it. */
import { z } from "zod";

export const VERSION = 1;
export const SIGNATURE = "plenum-backup ";
export const CHECKSUM_BYTES = 32;
export const LENGTH_BYTES = 4;
export const MAX_FRAME_BYTES = 2 ** 20;

export const headerSchema = z.object({
  /** Everything committed before this instant is in the backup. */
  takenAt: z.iso.datetime(),
  secretFingerprint: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  /** In the order of their sections. The section of queued jobs comes after them. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
});

export type Header = z.infer<typeof headerSchema>;
export type Table = Header["tables"][number];
export type Section = AsyncIterable<Buffer> | Iterable<Buffer>;
