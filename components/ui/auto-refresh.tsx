"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition, type ReactNode } from "react";

/** Reloads the page's data. The wait starts after each answer, so that a busy server gets no pile of requests. */
export function AutoRefresh({ seconds }: { seconds: number }): ReactNode {
  const router = useRouter();
  const [refreshing, startTransition] = useTransition();
  useEffect(() => {
    if (refreshing) return;
    const timer = setInterval(() => {
      if (!document.hidden) startTransition(() => router.refresh());
    }, seconds * 1000);
    return () => clearInterval(timer);
  }, [router, refreshing, seconds]);
  return null;
}
