import type { Metadata } from "next";
import type { ReactNode } from "react";
import { visitorLanguage } from "@/app/_support/language";
import { Document } from "@/components/languages/document";
import { COMMON_NAMESPACES, Messages } from "@/components/languages/messages";
import { languageOf, languages, translatorFor } from "@/lib/languages";
import "./globals.css";

export async function generateMetadata(): Promise<Metadata> {
  const t = translatorFor(await visitorLanguage(), "shell");
  return { title: { default: "Plenum", template: "%s – Plenum" }, description: t("description") };
}

// Every page reads live data, and the build has no database.
export const dynamic = "force-dynamic";

// Nothing here may ask next-intl for the language, which an administrator's page has yet to settle.
export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const locale = await visitorLanguage();
  return (
    <Document language={languageOf(locale)} installed={languages()}>
      <Messages locale={locale} namespaces={COMMON_NAMESPACES}>
        {children}
      </Messages>
    </Document>
  );
}
