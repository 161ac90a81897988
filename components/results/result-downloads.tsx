import type { ReactNode } from "react";
import { Button, ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";

const FORMATS = { csv: "Spreadsheet (CSV)", json: "JSON", nist: "NIST SP 1500-100" };

/** An official's download is logged, and so is a POST. */
export function ResultDownloads({ path, logged = false }: { path: string; logged?: boolean }): ReactNode {
  return (
    <form method={logged ? "post" : "get"} className="print:hidden">
      <Section title="Download the result" lead={logged && "Each download is logged."}>
        <ButtonRow>
          {Object.entries(FORMATS).map(([format, label]) => (
            <Button key={format} look="secondary" formAction={`${path}/${format}`}>
              {label}
            </Button>
          ))}
        </ButtonRow>
      </Section>
    </form>
  );
}
