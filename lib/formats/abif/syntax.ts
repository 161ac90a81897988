import { excerpt, type Lines } from "../lines";

export interface AbifMark {
  /** A declared token, or the name itself. */
  token: string;
  score?: number;
  /** What joins it to the mark before. */
  after?: ">" | "=" | ",";
}

const TOKEN = String.raw`\[[^\]]*\]|"(?:[^"\\]|\\.)*"|[^\s[\]"#:/>=,][^[\]"#:/>=,]*`;
const DECLARATION = new RegExp(String.raw`^=\s*(${TOKEN})\s*:\s*(${TOKEN})\s*(?:#.*)?$`);
const MARK = new RegExp(String.raw`\s*(${TOKEN})\s*(?:/\s*([^\s>=,#:]*)\s*)?([>=,]|#.*|:\s*\{.*|$)`, "y");

function unwrap(token: string): string {
  if (token.startsWith("[")) return token.slice(1, -1);
  return token.startsWith('"') ? token.slice(1, -1).replace(/\\(["\\])/g, "$1") : token.trim();
}

/** `=DGM:[Doña García]` gives a name a short token. */
export function readDeclaration(line: string, lines: Lines): [token: string, name: string] {
  const match = DECLARATION.exec(line);
  if (!match) lines.fail(`a candidate is declared as =TOKEN:[Name], not ${excerpt(line)}.`);
  return [unwrap(match[1]), unwrap(match[2])];
}

/** `A/5 > B/3 = C/3`, or `A/5, B/3`. */
export function readMarks(text: string, lines: Lines): AbifMark[] {
  const marks: AbifMark[] = [];
  if (/^\s*(#|$)/.test(text)) return marks;
  MARK.lastIndex = 0;
  for (
    let after: string | undefined;
    marks.length === 0 || after === ">" || after === "=" || after === ",";
  ) {
    const at = MARK.lastIndex;
    const match = MARK.exec(text);
    if (!match) lines.fail(`a candidate is due at ${excerpt(text.slice(at))}. The file may be cut short.`);
    if (match[2] !== undefined && !/^\d+$/.test(match[2]))
      lines.fail(`a score is a whole number, not ${excerpt(match[2])}.`);
    marks.push({
      token: unwrap(match[1]),
      score: match[2] ? Number(match[2]) : undefined,
      after: after as AbifMark["after"],
    });
    after = match[3];
  }
  return marks;
}

/** A line such as `{title: "Board"}`. Keys need no quotes, so it is not quite JSON. */
export function readMetadata(line: string): [key: string, value: string][] {
  const pairs = line.matchAll(/[{,]\s*"?(\w+)"?\s*:\s*("(?:[^"\\]|\\.)*"|\d+)/g);
  return [...pairs].map(([, key, value]) => [key, unwrap(value)]);
}
