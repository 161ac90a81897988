import { readFileSync, statSync } from "node:fs";
import { checkFileSize, FormatError } from "@/lib/formats";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export function withFile<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new FormatError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`) : error;
  }
}

export function readBytes(path: string): Uint8Array {
  return withFile("read", path, () => {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  });
}
