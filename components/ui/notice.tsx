import type { ReactNode } from "react";

const TONES = {
  plain: "border-edge bg-paper",
  info: "border-accent bg-accent-wash",
  caution: "border-caution bg-caution-wash",
  danger: "border-danger bg-danger-wash",
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  title?: string;
  children?: ReactNode;
}

export function Notice({ tone = "info", title, children }: NoticeProps): ReactNode {
  return (
    <div className={`break-inside-avoid space-y-1 rounded-r-md border-l-4 px-4 py-3 ${TONES[tone]}`}>
      {title && <p className="font-semibold">{title}</p>}
      {children && <div className="space-y-2">{children}</div>}
    </div>
  );
}
