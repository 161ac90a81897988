import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Restore } from "@/lib/audit/restores";
import type { PublicElection } from "@/lib/elections/types";

interface RestoreNoticeProps {
  election: Pick<PublicElection, "id" | "timeZone" | "voting">;
  restores: readonly Restore[];
}

export function RestoreNotice({ election, restores }: RestoreNoticeProps): ReactNode {
  const t = useTranslations("restore");
  const format = useFormatter();
  if (restores.length === 0) return null;
  const time = (instant: Date): string =>
    format.dateTime(instant, { dateStyle: "long", timeStyle: "long", timeZone: election.timeZone });
  const checkReceipts = restores.some(({ mayHaveLostBallots }) => mayHaveLostBallots);
  return (
    <Notice tone={checkReceipts ? "caution" : "plain"} title={t("title")}>
      {restores.map(({ from, to, mayHaveLostBallots }) => (
        <p key={to.getTime()}>
          {t(mayHaveLostBallots ? "ballotsLost" : "changesLost", { from: time(from), to: time(to) })}
        </p>
      ))}
      {checkReceipts && (
        <p>
          {t.rich(election.voting === "closed" ? "checkAndTell" : "checkAndVote", {
            link: (words) => (
              <Link href={`/elections/${election.id}/receipt`} className="link">
                {words}
              </Link>
            ),
          })}
        </p>
      )}
    </Notice>
  );
}
