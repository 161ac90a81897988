import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from "@streamparser/json";
import { FormatError } from "../errors";
import { excerpt } from "../lines";
import type { ParsedBallots, ReadOptions } from "../types";
import { Element, MAX_DEPTH, MAX_HELD, notRecords, PIECE_LENGTH } from "./element";
import { Records } from "./records";
import { interpret } from "./report";

/** Cuts a text into pieces of UTF-8, and turns the tokenizer's byte offsets into lines. */
class Pieces {
  start = 0;
  end = 0;
  bytes = new Uint8Array();
  private readonly encoder = new TextEncoder();
  private line = 1;
  private nextFeed = -1;

  constructor(private readonly text: string) {}

  next(): boolean {
    if (this.end >= this.text.length) return false;
    this.lineAt(Infinity);
    const from = this.end;
    this.end += PIECE_LENGTH;
    if ((this.text.codePointAt(this.end - 1) ?? 0) > 0xffff) this.end++;
    this.start += this.bytes.length;
    this.bytes = this.encoder.encode(this.text.slice(from, this.end));
    this.nextFeed = this.bytes.indexOf(10);
    return true;
  }

  /** Offsets must not go back. */
  lineAt(offset: number): number {
    for (; this.nextFeed >= 0 && this.start + this.nextFeed < offset; this.line++) {
      this.nextFeed = this.bytes.indexOf(10, this.nextFeed + 1);
    }
    return this.line;
  }
}

function checkReportField(field: unknown, value: unknown, line: number): void {
  if (field === "Sessions")
    throw notRecords("it is Dominion's own export. Export the ballots as CSV or in the NIST format", line);
  if (field === "@type" && typeof value === "string" && !/CastVoteRecordReport\s*$/i.test(value)) {
    throw notRecords(`its type is ${excerpt(value)}`, line);
  }
}

export function readNistJson(text: string, options: ReadOptions = {}): ParsedBallots {
  const records = new Records();
  const pieces = new Pieces(text);
  const tokenizer = new Tokenizer();
  const parser = new TokenParser({ paths: ["$", "$.CVR.*"] });
  let report: Element | undefined;
  let field: unknown;
  let [depth, held, heldBefore, offset, itemLine, electionLine] = [0, 0, 0, 0, 1, 1];
  let afterColon = false;

  parser.onValue = ({ value, parent, stack }) => {
    if (stack.length === 0) report = new Element("The report", value, electionLine);
    if (!Array.isArray(parent)) return;
    records.add(new Element("CVR", value, itemLine));
    parent.pop();
    held = heldBefore;
  };
  tokenizer.onToken = (found) => {
    const { token, value } = found;
    offset = found.offset;
    if (depth === 0 && !report && token !== TokenType.LEFT_BRACE) {
      throw notRecords("it is not one JSON object", pieces.lineAt(offset));
    }
    if (depth === 1) {
      if (afterColon) checkReportField(field, value, pieces.lineAt(offset));
      else if (token === TokenType.STRING) field = value;
      if (field === "Election" && afterColon) electionLine = pieces.lineAt(offset);
      afterColon = token === TokenType.COLON;
    }
    if (depth === 2) [itemLine, heldBefore] = [pieces.lineAt(offset), held];
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (token !== TokenType.COMMA && token !== TokenType.COLON) held++;
    if (depth > MAX_DEPTH) throw notRecords("it is nested too deeply", pieces.lineAt(offset));
    if (held > MAX_HELD) throw notRecords("too much of it is not records", pieces.lineAt(offset));
    parser.write(found);
  };

  try {
    while (pieces.next()) {
      tokenizer.write(pieces.bytes);
      options.onProgress?.(Math.min(1, pieces.end / text.length));
    }
    if (report) tokenizer.end();
  } catch (error) {
    if (!(error instanceof TokenizerError || error instanceof TokenParserError)) throw error;
    const position = /absolute position "(\d+)"/.exec(error.message)?.[1];
    const cause = report
      ? "more follows the end of the report"
      : "a comma, quote or bracket is missing or out of place";
    throw new FormatError(
      `this is not valid JSON: ${cause}.`,
      pieces.lineAt(position ? Number(position) : offset),
    );
  }
  if (!report)
    throw new FormatError("the file is cut short: it ends before the report does.", pieces.lineAt(offset));
  // A lone record may stand without its list.
  for (const record of report.children("CVR")) records.add(record);
  return interpret("nist-json", report, records, options);
}
