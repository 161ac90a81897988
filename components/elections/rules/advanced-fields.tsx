import type { ReactNode } from "react";
import { NumberField, SelectField, TextArea } from "@/components/forms/fields";
import { OnlyFor } from "./ballot-fields";
import { isFilled, type LevelRow } from "./fields";

export function isAdvancedField(path: string): boolean {
  return /(^|\.)(rule|k|q|weighted|unranked|approveTop|keepRanks|countBlanks|promote|withdrawn|stepLimit)$/.test(
    path,
  );
}

const RULE_OPTIONS = [
  { value: "", label: "Monroe" },
  { value: "fractional", label: "Fractional" },
  { value: "chamberlin-courant", label: "Chamberlin-Courant" },
  { value: "tullock", label: "Tullock" },
];

const RULE_HINTS: Record<string, string> = {
  "": "Members represent equal numbers of whole voters.",
  fractional: "A voter may be shared between members. It takes a q, and a k such as 3/2.",
  "chamberlin-courant":
    "Each voter gets their favourite among the winners, however unequal the constituencies.",
  tullock: "Everyone who is a voter’s first choice sits, whatever the number of seats. One level only.",
};

function LevelRules({ path, row, number }: { path: string; row: LevelRow; number: number }): ReactNode {
  return (
    <fieldset
      hidden={number > 1 && !isFilled(row)}
      className="min-w-0 space-y-4 rounded-md border border-line p-4"
    >
      <legend className="px-1 font-semibold wrap-anywhere">Counting {row.name || `level ${number}`}</legend>
      <SelectField name={`${path}.rule`} label="Rule" hint={RULE_HINTS[row.rule]} options={RULE_OPTIONS} />
      <NumberField
        fraction
        name={`${path}.k`}
        label="Representatives for each voter (k)"
        hint="1 if empty. As many as the seats gives the Borda count or, with a limit on approvals, the bloc or limited vote."
      />
      <NumberField
        fraction
        name={`${path}.q`}
        label="Equality of constituencies (q)"
        hint="For the fractional rule: from 0 (any size) to 1 (all equal). 1 if empty."
      />
      <SelectField
        name={`${path}.weighted`}
        label="Members’ votes"
        hint="Usually weighted under Chamberlin-Courant and Tullock, and equal otherwise."
        options={[
          { value: "", label: "As usual for the rule" },
          { value: "false", label: "One vote each" },
          { value: "true", label: "Weighted by voters" },
        ]}
      />
    </fieldset>
  );
}

function RankFields({ prefix }: { prefix: string }): ReactNode {
  return (
    <OnlyFor ballot="ranked">
      <SelectField
        name={`${prefix}unranked`}
        label="Unranked candidates"
        hint="If a voter ranks two of five, the rest count as 4th (average), as 3rd (next), or in every possible order (split)."
        options={[
          { value: "average", label: "Take the average rank" },
          { value: "next", label: "Take the next rank" },
          { value: "split", label: "Split the ballot" },
        ]}
      />
      <NumberField
        name={`${prefix}approveTop`}
        label="Top ranks to read as approvals"
        hint="With 3, a voter’s first three choices count equally and the rest not at all. Leave it empty to count the ranks."
      />
      <SelectField
        name={`${prefix}keepRanks`}
        label="Ranks once a candidate is out"
        hint="When someone wins a higher office or leaves, those ranked below them can move up."
        options={[
          { value: "false", label: "Rework the ranks" },
          { value: "true", label: "Keep them as marked" },
        ]}
      />
    </OnlyFor>
  );
}

export function AdvancedFields({ prefix, rows }: { prefix: string; rows: readonly LevelRow[] }): ReactNode {
  return (
    <div className="mt-3 space-y-6">
      {rows.map((row, index) => (
        <LevelRules key={index} path={`${prefix}levels.${index}`} row={row} number={index + 1} />
      ))}
      <RankFields prefix={prefix} />
      <SelectField
        name={`${prefix}countBlanks`}
        label="Blank ballots"
        hint="They are always in the turnout. If counted, they are voters with no preference."
        options={[
          { value: "false", label: "Leave out of the count" },
          { value: "true", label: "Count them" },
        ]}
      />
      <SelectField
        name={`${prefix}promote`}
        label="A vacancy in a higher office"
        hint="If a sitting member moves up, their own seat is filled in turn."
        options={[
          { value: "true", label: "Members may move up" },
          { value: "false", label: "Members stay in place" },
        ]}
      />
      <TextArea
        name={`${prefix}withdrawn`}
        label="Withdrawn candidates"
        hint="One name a line, or a place in the list such as #3. The count treats them as never having stood."
        rows={2}
      />
      <NumberField
        name={`${prefix}stepLimit`}
        label="Step limit"
        hint="Ends each level’s search after this many steps, even if the result is not yet proven. Leave it empty to search until it is."
      />
    </div>
  );
}
