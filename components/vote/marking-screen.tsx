import { useFormatter, useTranslations } from "next-intl";
import type { MouseEvent, ReactNode } from "react";
import { Button, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Allowance } from "./allowance";
import { ScoreList } from "./score-lists";
import { isScored, scoreField, topScore } from "./scores";
import { ApprovalList, RankedList } from "./candidate-lists";
import { ElectionCaption } from "./election-caption";
import type { ContestView } from "@/lib/elections/types";
import { isInDoubt, marksField } from "./marking";
import { Problems } from "./problems";
import { ContestReview, UnusedContests } from "./contest-review";
import type { Marking } from "./vote-state";

export function MarkingScreen({ marking, pending }: { marking: Marking; pending: boolean }): ReactNode {
  const t = useTranslations("vote");
  const { paper, step } = marking;
  const contest = paper.contests.at(step);
  const details = [
    contest !== undefined &&
      paper.contests.length > 1 &&
      t("ballot.position", { number: step + 1, total: paper.contests.length }),
    paper.voterName && t("ballot.voter", { name: paper.voterName }),
  ];
  return (
    <>
      <CarriedFields marking={marking} />
      <Page
        narrow
        caption={
          <ElectionCaption
            election={paper.election}
            showTitle={contest?.title !== paper.election.title}
            details={details}
          />
        }
        title={contest?.title ?? t("review.title")}
        lead={contest ? <Offices contest={contest} /> : !isInDoubt(marking) && t("review.lead")}
      >
        <Problems problems={marking.problems} />
        {paper.restored && step === 0 && (
          <Notice tone="caution" title={t("ballot.restoredTitle")}>
            {t(paper.hasVoted ? "ballot.restoredVoted" : "ballot.restored")}
          </Notice>
        )}
        {paper.hasVoted && (step === 0 || !contest) && (
          <Notice tone="caution" title={t("ballot.returningTitle")}>
            {t("ballot.returning")}
          </Notice>
        )}
        {contest ? (
          <ContestStep marking={marking} contest={contest} />
        ) : (
          <ReviewStep marking={marking} pending={pending} />
        )}
      </Page>
    </>
  );
}

/** Whatever the visible controls do not hold, so that every post carries the whole ballot and its voter. */
function CarriedFields({ marking }: { marking: Marking }): ReactNode {
  const carried = marking.paper.contests.filter(
    (contest, index) => contest.ballot === "ranked" || index !== marking.step,
  );
  return (
    <>
      <input type="hidden" name="code" value={marking.code} />
      <input type="hidden" name="step" value={marking.step} />
      <input type="hidden" name="castKey" value={marking.castKey} />
      {carried.map(({ id }) =>
        marking.marks[id].map((candidate, place) => (
          <input key={place} type="hidden" name={marksField(id)} value={candidate} />
        )),
      )}
      {carried.map(({ id }) =>
        Object.entries(marking.scores[id]).map(([candidate, typed]) => (
          <input key={candidate} type="hidden" name={scoreField(id, Number(candidate))} value={typed} />
        )),
      )}
    </>
  );
}

/** The next screen's button can appear under the pointer, and a double click must not skip a contest or the review. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

function Offices({ contest: { levels } }: { contest: ContestView }): ReactNode {
  const t = useTranslations("vote.ballot");
  const format = useFormatter();
  if (levels[0].rule === "tullock") return t("electsEveryFirstChoice", { name: levels[0].name });
  return t("elects", { offices: format.list(levels.map(({ name, seats }) => t("office", { name, seats }))) });
}

function Instructions({ contest }: { contest: ContestView }): ReactNode {
  const t = useTranslations("vote.ballot");
  const { ballot, maxMarks: most, approveTop: top } = contest;
  if (ballot === "approval") return most ? t("approvalUpTo", { most }) : t("approval");
  const sentences =
    ballot === "ranked"
      ? [most ? t("rankedUpTo", { most }) : t("ranked"), top && t("approveTop", { top })]
      : [t(ballot, { top: topScore(contest) }), most && t("scoreLimit", { most })];
  return sentences.filter(Boolean).join(" ");
}

function ContestStep({ marking, contest }: { marking: Marking; contest: ContestView }): ReactNode {
  const { step, paper, touched } = marking;
  const t = useTranslations("vote.ballot");
  const marked = marking.marks[contest.id];
  return (
    <>
      <fieldset id="candidates" tabIndex={-1} className="min-w-0">
        <legend className="mb-4">
          <Instructions contest={contest} />
        </legend>
        {/* Enter presses a form's first button, which must not be one that moves a vote. */}
        {isScored(contest) && (
          <button name="intent" value="total" tabIndex={-1} aria-hidden className="sr-only" />
        )}
        <Allowance marking={marking} contest={contest} />
        {contest.ballot === "ranked" && <RankedList contest={contest} marked={marked} touched={touched} />}
        {contest.ballot === "approval" && <ApprovalList contest={contest} marked={marked} />}
        {isScored(contest) && (
          <ScoreList contest={contest} scores={marking.scores[contest.id]} pressed={marking.pressed} />
        )}
      </fieldset>
      <ButtonRow>
        <Button name="intent" value={`go:${step + 1}`} onClick={ignoreSecondClick}>
          {step + 1 < paper.contests.length ? t("next") : t("review")}
        </Button>
        {step > 0 && (
          <Button look="secondary" name="intent" value={`go:${step - 1}`}>
            {t("back")}
          </Button>
        )}
      </ButtonRow>
    </>
  );
}

function ReviewStep({ marking, pending }: { marking: Marking; pending: boolean }): ReactNode {
  const t = useTranslations("vote");
  return (
    <>
      <UnusedContests marking={marking} />
      {marking.paper.contests.map((contest, step) => (
        <ContestReview key={contest.id} contest={contest} step={step} marking={marking} />
      ))}
      <ButtonRow>
        <Button name="intent" value="cast" onClick={ignoreSecondClick} aria-disabled={pending}>
          {pending ? t("review.busy") : t("review.cast")}
        </Button>
      </ButtonRow>
    </>
  );
}
