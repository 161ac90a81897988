import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { unpackBallots } from "@/lib/count/ballot-box";
import type { ParsedBallots } from "@/lib/formats/types";

const SCHEMAS = new URL("../../../../shared/corpus/schemas/", import.meta.url);
export const hasSchemas = existsSync(SCHEMAS);

export function schemaErrors(file: string) {
  const ajv = new Ajv({ schemaId: "id", meta: false, unknownFormats: ["byte"] });
  ajv.addMetaSchema(createRequire(import.meta.url)("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(JSON.parse(readFileSync(new URL(file, SCHEMAS), "utf8")));
  return (text: string) => (validate(JSON.parse(text)) ? [] : validate.errors);
}

/** Each ballot as "id:value id:value". */
export const marksIn = (file: Pick<ParsedBallots, "ballots">) =>
  [...unpackBallots(file.ballots)].map(({ candidates, values }) =>
    candidates.map((id, at) => `${id}:${values[at]}`).join(" "),
  );

export const mark = (selection: string | undefined, position: object = {}, rest: object = {}) => ({
  ContestSelectionId: selection,
  SelectionPosition: [{ HasIndication: "yes", NumberVotes: 1, ...position }],
  ...rest,
});

export const snapshot = (id: string, marks: object[], contest: object = {}) => ({
  "@id": id,
  CVRContest: [{ ContestId: "board", CVRContestSelection: marks, ...contest }],
});

export const record = (marks: object[], contest: object = {}) => ({
  CurrentSnapshotId: "now",
  CVRSnapshot: [snapshot("now", marks, contest)],
});

export const report = (records: object[], contest: object = {}, others: object[] = []) => ({
  CVR: records,
  Election: [
    {
      Candidate: [
        { "@id": "ash", Name: "Ash & Åsa", PartyId: "green" },
        { "@id": "birch", Name: "Birch" },
        { "@id": "cedar", Name: "Cedar", Code: [{ Type: "other", Value: "withdrawn" }] },
      ],
      Contest: [
        {
          "@id": "board",
          Name: "Board",
          ContestSelection: [
            { "@id": "b", CandidateIds: ["birch"] },
            { "@id": "a", CandidateIds: ["ash"] },
            { "@id": "c", CandidateIds: ["cedar"], IsWriteIn: true },
            { "@id": "w", IsWriteIn: true },
          ],
          ...contest,
        },
        ...others,
      ],
    },
  ],
  Party: [{ "@id": "green", Name: "Green" }],
});

export function asXml(value: unknown, name = "CastVoteRecordReport", prefix = "cdf:"): string {
  if (value === undefined) return "";
  if (Array.isArray(value)) return value.map((item) => asXml(item, name, prefix)).join("");
  const tag = prefix + name;
  if (typeof value !== "object") return `<${tag}>${String(value).replaceAll("&", "&amp;")}</${tag}>\n`;
  const { "@id": id, ...fields } = value as Record<string, unknown>;
  const inner = Object.entries(fields).map(([field, item]) => asXml(item, field, prefix));
  return `<${tag}${id ? ` ObjectId="${id}"` : ""}>\n${inner.join("")}</${tag}>\n`;
}
