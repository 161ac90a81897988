import type { Metadata } from "next";
import type { ReactNode } from "react";
import { visitorLanguage } from "@/app/_support/language";
import { PublicShell } from "@/components/shell/public-shell";
import { NotFoundPage } from "@/components/shell/not-found-page";
import { translatorFor } from "@/lib/languages";

export async function generateMetadata(): Promise<Metadata> {
  return { title: translatorFor(await visitorLanguage(), "shell")("notFound.title") };
}

export default function NotFound(): ReactNode {
  return (
    <PublicShell>
      <NotFoundPage />
    </PublicShell>
  );
}
