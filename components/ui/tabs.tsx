"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export interface Tab {
  href: string;
  label: string;
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const path = usePathname();
  const current = tabs.findLast((tab) => path.startsWith(tab.href));
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-5 border-b border-line sm:gap-x-8 print:hidden">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab === current ? "page" : undefined}
          className="-mb-px border-b-3 border-transparent py-2.5 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-accent-dark"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
