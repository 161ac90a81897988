import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import type { PublicElection } from "@/lib/elections/types";
import type { ContestExplanations, ContestResults } from "@/lib/results/types";
import { BodyHistory } from "./body-history";
import { ContestExplained } from "./contest-explained";
import { CountDetails } from "./count-details";
import { LevelCard } from "./level-card";
import { useWords } from "./words";

export interface ContestQuery {
  searchParams: Promise<{ contest?: string | string[] }>;
}

interface ResultsProps {
  election: PublicElection;
  results: readonly ContestResults[];
  explanations: readonly ContestExplanations[];
  /** The id of the contest to explain, if not the first. */
  chosen?: string | string[];
}

/** Every contest's winners, then one contest in detail. On paper it is a declaration, with no charts. */
export function ResultsView({ election, results, explanations, chosen }: ResultsProps): ReactNode {
  const { t, time } = useWords();
  const several = results.length > 1;
  const explained = results.find(({ id }) => id === chosen) ?? results[0];
  const detail = explanations.find(({ id }) => id === explained.id);
  return (
    <div className="space-y-12 print:space-y-6">
      <div className="hidden border-y-2 border-ink py-3 print:block">
        <p className="font-serif text-xl font-bold">{t("page.declaration")}</p>
        <p>
          {election.certifiedAt
            ? t("page.declared", { date: time(election.certifiedAt, election.timeZone) })
            : t("page.provisional")}
        </p>
      </div>
      {results.map((contest) => {
        const { id, title, present, history } = contest;
        const heading = history.length > 0 ? "now" : "elected";
        return (
          <div key={id} className="space-y-10 print:space-y-6">
            <Section title={several ? t(`office.${heading}In`, { contest: title }) : t(`office.${heading}`)}>
              {present.levels.map((level, index) => (
                <LevelCard key={level.name} result={present} index={index} />
              ))}
              <p className="hidden print:block">
                {t("page.totals", {
                  counted: present.ballots.counted,
                  blank: present.ballots.blank,
                  setAside: present.ballots.setAside.reduce((sum, { count }) => sum + count, 0),
                })}{" "}
                {t("count.digest")}: <code className="text-sm break-all">{present.ballots.digest}</code>
              </p>
              {several && (
                <a href={`?contest=${id}#explained`} className="inline-block py-1 link print:hidden">
                  {t("page.explain", { contest: title })}
                </a>
              )}
            </Section>
            {history.length > 0 && <BodyHistory election={election} contest={contest} />}
          </div>
        );
      })}
      <div className="hidden break-inside-avoid grid-cols-[2fr_1fr] gap-6 pt-12 text-sm text-muted print:grid">
        <p className="border-t border-edge pt-1">{t("page.signed")}</p>
        <p className="border-t border-edge pt-1">{t("page.date")}</p>
      </div>
      <div id="explained" className="space-y-12 print:hidden">
        {several && (
          <h2 className="border-t-2 border-accent pt-6 text-2xl">
            {t("page.explained", { contest: explained.title })}
          </h2>
        )}
        {detail && <ContestExplained key={explained.id} contest={explained} explanations={detail} />}
        <CountDetails
          result={explained.present}
          source={election.contests.find(({ id }) => id === explained.id)?.source}
        />
      </div>
    </div>
  );
}
