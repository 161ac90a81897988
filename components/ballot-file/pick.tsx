import { useId, type ReactNode } from "react";

export type Options = readonly (readonly [value: string, label: string])[];

interface PickProps {
  label: string;
  hint?: ReactNode;
  value: string;
  options: Options;
  onChange: (value: string) => void;
}

/** A labelled list that acts at once, and is no part of the form around it. */
export function PickOne({ label, hint, value, options, onChange }: PickProps): ReactNode {
  const id = useId();
  return (
    <div className="grid items-center gap-x-4 gap-y-1 sm:grid-cols-2">
      <div className="min-w-0 wrap-anywhere">
        <label htmlFor={id} className="font-semibold">
          {label}
        </label>
        <div id={`${id}-hint`} className="text-sm text-muted">
          {hint}
        </div>
      </div>
      <select
        id={id}
        aria-describedby={`${id}-hint`}
        className="control min-w-0"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** Text that takes effect when the field is left, or on Enter, which would otherwise send the form. */
export function NameInput({
  label,
  value,
  onChange,
}: Pick<PickProps, "label" | "value" | "onChange">): ReactNode {
  return (
    <input
      key={value}
      aria-label={label}
      className="control sm:ml-auto sm:block sm:w-[calc(50%-0.5rem)]"
      defaultValue={value}
      maxLength={200}
      onBlur={({ target }) => {
        target.value = target.value.trim() || value;
        if (target.value !== value) onChange(target.value);
      }}
      onKeyDown={(event) => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        event.currentTarget.blur();
      }}
    />
  );
}
