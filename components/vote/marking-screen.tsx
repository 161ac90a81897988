import type { MouseEvent, ReactNode } from "react";
import { ErrorSummary } from "@/components/forms/error-summary";
import { Button, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Allowance } from "./allowance";
import { ScoreList } from "./score-lists";
import { isScored, scoreField, topScore } from "./scores";
import { ApprovalList, RankedList } from "./candidate-lists";
import { ElectionCaption } from "./election-caption";
import type { ContestView } from "@/lib/elections/types";
import { marksField } from "./marking";
import { messages } from "./messages";
import { ContestReview } from "./contest-review";
import type { Marking } from "./vote-state";

export function MarkingScreen({ marking, pending }: { marking: Marking; pending: boolean }): ReactNode {
  const { paper, step } = marking;
  const contest = paper.contests.at(step);
  const details = [
    contest !== undefined &&
      paper.contests.length > 1 &&
      messages.ballot.position(step + 1, paper.contests.length),
    paper.voterName && messages.ballot.voter(paper.voterName),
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
        title={contest?.title ?? messages.review.title}
        lead={contest ? messages.ballot.seats(contest.levels) : messages.review.lead}
      >
        <ErrorSummary title={messages.problem} problems={marking.problems} />
        {paper.hasVoted && (step === 0 || !contest) && (
          <Notice tone="caution" title={messages.ballot.returningTitle}>
            {messages.ballot.returning}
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

function instructions(contest: ContestView): string {
  const text = messages.ballot;
  const { ballot, maxMarks, approveTop } = contest;
  if (ballot === "approval") return text.approval(maxMarks);
  const sentences =
    ballot === "ranked"
      ? [text.ranked(maxMarks), approveTop && text.approveTop(approveTop)]
      : [text[ballot](topScore(contest)), maxMarks && text.scoreLimit(maxMarks)];
  return sentences.filter(Boolean).join(" ");
}

function ContestStep({ marking, contest }: { marking: Marking; contest: ContestView }): ReactNode {
  const { step, paper, touched } = marking;
  const text = messages.ballot;
  const marked = marking.marks[contest.id];
  return (
    <>
      <fieldset id="candidates" tabIndex={-1} className="min-w-0">
        <legend className="mb-4">{instructions(contest)}</legend>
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
          {step + 1 < paper.contests.length ? text.next : text.review}
        </Button>
        {step > 0 && (
          <Button look="secondary" name="intent" value={`go:${step - 1}`}>
            {text.back}
          </Button>
        )}
      </ButtonRow>
    </>
  );
}

function ReviewStep({ marking, pending }: { marking: Marking; pending: boolean }): ReactNode {
  return (
    <>
      {marking.paper.contests.map((contest, step) => (
        <ContestReview key={contest.id} contest={contest} step={step} marking={marking} />
      ))}
      <ButtonRow>
        <Button name="intent" value="cast" onClick={ignoreSecondClick} aria-disabled={pending}>
          {pending ? messages.review.busy : messages.review.cast}
        </Button>
      </ButtonRow>
    </>
  );
}
