import type { ReactNode } from "react";

const TONES = {
  plain: "border-line bg-white text-muted",
  accent: "border-accent/25 bg-accent-wash text-accent-dark",
  caution: "border-caution/25 bg-caution-wash text-caution",
};

export function Tag({
  tone = "plain",
  children,
}: {
  tone?: keyof typeof TONES;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={`inline-block rounded-full border px-3 py-0.5 text-sm font-medium whitespace-nowrap ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
