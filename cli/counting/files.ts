import { readFileSync, realpathSync, statSync } from "node:fs";
import { checkFileSize, FormatError } from "@/lib/formats";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Throws the system's errors again in words for the user, and any other as it is. */
export const fileFault =
  (verb: string, path: string) =>
  (error: unknown): never => {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new FormatError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`) : error;
  };

export function withFile<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return fileFault(verb, path)(error);
  }
}

export function readBytes(path: string): Uint8Array {
  return withFile("read", path, () => {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  });
}

export function isSameFile(one: string, other: string): boolean {
  try {
    return realpathSync(one) === realpathSync(other);
  } catch {
    return false;
  }
}
