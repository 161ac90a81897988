import { closeSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { draftBeside } from "@/lib/platform/drafts";
import { withFile } from "./files";

/** The file appears whole or not at all. */
export function writeWhole(target: string, pieces: Iterable<string | Uint8Array>): void {
  const draft = draftBeside(target);
  withFile("write", target, () => {
    const descriptor = openSync(draft, "wx");
    try {
      try {
        for (const piece of pieces) writeFileSync(descriptor, piece);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
