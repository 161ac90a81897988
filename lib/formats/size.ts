import { MAX_FILE_BYTES } from "@/lib/count/limits";
import { FormatError } from "./errors";

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new FormatError(`The file passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}
