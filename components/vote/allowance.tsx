import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { ContestView } from "@/lib/elections/types";
import { messages } from "./messages";
import { markedIn, votesLeft } from "./scores";
import type { Marking } from "./vote-state";

/** What the voter has left to give, kept in sight as they scroll. Nothing on a ballot with no limit. */
export function Allowance({ marking, contest }: { marking: Marking; contest: ContestView }): ReactNode {
  const { votes, maxMarks } = contest;
  if (votes === undefined && maxMarks === undefined) return null;
  const text = messages.ballot;
  const left = votesLeft(contest, marking.scores[contest.id]);
  const marked = markedIn(marking, contest).length;
  const over = (votes !== undefined && left < 0) || marked > (maxMarks ?? Infinity);
  const lines = [
    votes !== undefined && text.votesLeft(left, votes),
    maxMarks !== undefined && text.marksLeft(maxMarks - marked, maxMarks),
  ];
  return (
    <div
      className={`sticky top-0 z-10 mb-3 flex items-center justify-between gap-3 rounded-r-md border-l-4 px-4 py-3 ${over ? "border-danger bg-danger-wash" : "border-accent bg-accent-wash"}`}
    >
      <p role="status" className="font-semibold">
        {lines.filter(Boolean).join(" · ")}
      </p>
      {contest.ballot !== "ranked" && (
        <noscript>
          <Button look="link" name="intent" value="total">
            {text.update}
          </Button>
        </noscript>
      )}
    </div>
  );
}
