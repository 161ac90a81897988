import type { ReactNode } from "react";
import { Button, ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import { useWords } from "./words";

const FORMATS = ["csv", "json", "nist"] as const;

/** An official's download is logged, and so is a POST. */
export function ResultDownloads({ path, logged = false }: { path: string; logged?: boolean }): ReactNode {
  const { t } = useWords();
  return (
    <form method={logged ? "post" : "get"} className="print:hidden">
      <Section title={t("page.download")} lead={logged && t("page.logged")}>
        <ButtonRow>
          {FORMATS.map((format) => (
            <Button key={format} look="secondary" formAction={`${path}/${format}`}>
              {t(`page.${format}`)}
            </Button>
          ))}
        </ButtonRow>
      </Section>
    </form>
  );
}
