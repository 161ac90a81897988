import { MAX_CANDIDATES } from "@/lib/count/limits";
import type { BallotType, Candidate } from "@/lib/count/types";
import { BallotCollector } from "../collector";
import { FormatError } from "../errors";
import { excerpt, Lines } from "../lines";
import { NameIndex, nameKey, tidyName } from "../names";
import type { ParsedBallots, ReadOptions } from "../types";
import { readDeclaration, readMarks, readMetadata, type AbifMark } from "./syntax";

const BALLOT = /^(\d+)\s*[:*](.*)$/;
const DECLARED_TYPES = new Map<string, BallotType>([
  ["ranked", "ranked"],
  ["approval", "approval"],
  ["choose_many", "approval"],
  ["rated", "rating"],
  ["rating", "rating"],
  ["cumulative", "cumulative"],
]);

interface Survey {
  candidates: Candidate[];
  /** By token, and by the key of the name. */
  ids: Map<string, number>;
  metadata: Map<string, string>;
  ordered: boolean;
  listed: boolean;
  scored: boolean;
}

/** The first pass: what kind of ballots these are depends on all of them. */
function survey(text: string): Survey {
  const lines: Lines = new Lines(text);
  const found: Survey = {
    candidates: [],
    ids: new Map(),
    metadata: new Map(),
    ordered: false,
    listed: false,
    scored: false,
  };
  while (lines.next()) {
    const line = lines.current.trim();
    if (line.startsWith("{")) for (const [key, value] of readMetadata(line)) found.metadata.set(key, value);
    else if (line.startsWith("=")) {
      const [token, name] = readDeclaration(line, lines);
      const id = found.candidates.length + 1;
      if (found.ids.has(token)) lines.fail(`${excerpt(token)} is declared twice.`);
      if (id > MAX_CANDIDATES) lines.fail(`the file passes the limit of ${MAX_CANDIDATES} candidates.`);
      found.candidates.push({ id, name: tidyName(name) || token });
      found.ids.set(token, id);
    } else if (BALLOT.test(line)) {
      const syntax = line.replace(/\[[^\]]*\]|"(?:[^"\\]|\\.)*"|#.*|:\s*\{.*/g, "");
      found.ordered ||= /[>=]/.test(syntax);
      found.listed ||= syntax.includes(",");
      found.scored ||= syntax.includes("/");
    } else if (!/^(#|$|abif\b)/i.test(line))
      lines.fail(`a ballot looks like "3: A > B", not ${excerpt(line)}.`);
  }
  for (const [token, id] of [...found.ids]) {
    for (const key of [nameKey(token), nameKey(found.candidates[id - 1].name)])
      if (!found.ids.has(key)) found.ids.set(key, id);
  }
  return found;
}

function chooseType(
  { metadata, ordered, listed, scored }: Survey,
  asked: BallotType | undefined,
): BallotType {
  const declared = DECLARED_TYPES.get(metadata.get("ballot_type") ?? "");
  if (scored && asked && asked !== "ranked") return asked === "approval" ? "rating" : asked;
  if (asked === "ranked" && ordered && !listed) return "ranked";
  if (declared && (scored || declared === "ranked" || declared === "approval" || !(ordered || listed)))
    return declared;
  if (scored) return ordered && !listed ? "ranked" : "rating";
  return listed && !ordered ? "approval" : "ranked";
}

export function readAbif(text: string, options: ReadOptions): ParsedBallots {
  const found = survey(text);
  const ballotType = chooseType(found, options.ballot);
  const lines: Lines = new Lines(text, options.onProgress);
  const collector = new BallotCollector();
  const gathered = found.candidates.length === 0 ? new NameIndex() : undefined;
  const idOf = ({ token }: AbifMark): number =>
    gathered?.idOf(token, lines.number) ??
    found.ids.get(token) ??
    found.ids.get(nameKey(token)) ??
    lines.fail(
      `${excerpt(token)} is not one of the candidates declared. Correct it, or declare it as =TOKEN:[Name].`,
    );
  let voters = 0;
  while (lines.next()) {
    const [, count, rest] = BALLOT.exec(lines.current.trim()) ?? [];
    if (!count) continue;
    let rank = 1;
    for (const mark of readMarks(rest, lines)) {
      if (ballotType === "ranked") {
        if (mark.after === ",")
          lines.fail("a comma gives no order, and these ballots are ranked. Use > or =.");
        collector.rank(idOf(mark), mark.after === ">" ? ++rank : rank);
      } else if (mark.score === undefined && ballotType !== "approval") {
        lines.fail(`${excerpt(mark.token)} has no score, and other marks do. The file may be cut short.`);
      } else collector.score(idOf(mark), mark.score ?? 1, lines.number);
    }
    collector.endBallot(Number(count), lines.number);
    voters += Number(count);
  }
  const { metadata } = found;
  const declared = Number(metadata.get("ballotcount") ?? voters);
  if (declared !== voters) {
    throw new FormatError(
      `The file declares ${declared} ballots, but they add up to ${voters}. It may be cut short.`,
    );
  }
  const collected = collector.finish();
  const unusedScores = ballotType === "ranked" && found.scored && options.ballot === undefined;
  return {
    format: "abif",
    title: tidyName(metadata.get("title") ?? "") || undefined,
    seats: Number(metadata.get("seats")) || undefined,
    ballotType,
    candidates: gathered?.finish(collected.ballots) ?? found.candidates,
    namesGathered: gathered !== undefined,
    withdrawn: [],
    warnings: unusedScores
      ? ["The file has both ranks and scores. The ranks were read: choose rating ballots for the scores."]
      : [],
    ...collected,
  };
}
