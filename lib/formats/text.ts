import iconv from "iconv-lite";
import { decodeUnicode, tidyText } from "./unicode";

/** A text file's content, with line feeds for line ends. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUnicode(bytes) ?? tidyText(iconv.decode(bytes, "windows-1252"));
}
