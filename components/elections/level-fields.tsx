"use client";

import { use, useState, type ReactNode } from "react";
import { FormContext } from "@/components/forms/form";
import { Button } from "@/components/ui/button";

interface LevelFieldsProps {
  prefix: string;
  saved?: readonly { name: string; seats: number }[];
  hint?: string;
}

export function LevelFields({ prefix, saved = [], hint }: LevelFieldsProps): ReactNode {
  const [rows, setRows] = useState(Math.max(2, saved.length + 1));
  return (
    <fieldset className="min-w-0 space-y-3">
      <legend className="mb-1.5 font-semibold">Offices to fill</legend>
      <p className="text-sm text-muted">
        One level a row, highest first, such as Mayor with 1 seat and then Council with 8. One ballot fills
        them all. {hint ?? "Empty rows are ignored."}
      </p>
      <div aria-hidden className={`${COLUMNS} mb-0 pb-1 text-sm font-semibold`}>
        <span>Name</span>
        <span>Seats</span>
      </div>
      {Array.from({ length: rows }, (_, row) => (
        <LevelRow key={row} path={`${prefix}.${row}`} number={row + 1} saved={saved.at(row)} />
      ))}
      <Button type="button" look="secondary" onClick={() => setRows(rows + 1)}>
        Add a level
      </Button>
    </fieldset>
  );
}

const COLUMNS = "grid grid-cols-[minmax(0,1fr)_5rem] gap-x-3";

function LevelRow({
  path,
  number,
  saved,
}: {
  path: string;
  number: number;
  saved?: { name: string; seats: number };
}): ReactNode {
  const { problems = [], values } = use(FormContext);
  const own = problems.filter(({ field }) => field.startsWith(`${path}.`));
  return (
    <div className={COLUMNS}>
      <p id={`${path}-notes`} className="col-span-2 mb-1.5 text-sm font-semibold text-danger empty:hidden">
        {own.length > 0 && own.map(({ message }) => message).join(" ")}
      </p>
      {(["name", "seats"] as const).map((part) => (
        <input
          key={part}
          id={`${path}.${part}`}
          name={`${path}.${part}`}
          aria-label={`Level ${number} ${part}`}
          aria-describedby={`${path}-notes`}
          aria-invalid={own.some(({ field }) => field.endsWith(part)) || undefined}
          inputMode={part === "seats" ? "numeric" : undefined}
          defaultValue={values?.[`${path}.${part}`] ?? saved?.[part]}
          className="control"
        />
      ))}
    </div>
  );
}
