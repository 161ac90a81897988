/** A file to send, made piece by piece as it is read. */
export interface Download {
  fileName: string;
  mediaType: string;
  pieces: Iterable<string | Uint8Array>;
  /** What a recount of the file needs to know. */
  notes: string[];
}

/** A download whose pieces may wait for the database. */
export interface StreamedDownload extends Omit<Download, "pieces"> {
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

/** A name that is safe on any file system: letters, digits and hyphens. */
export function downloadName(title: string, ending: string): string {
  const words = title.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["election"];
  return `${[...words.join("-").toLowerCase()].slice(0, 50).join("")}-${ending}`;
}
