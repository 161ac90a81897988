import type { ReactNode } from "react";
import type { CandidateView, ContestView } from "@/lib/elections/types";
import { marksField } from "./marking";
import { messages } from "./messages";

interface ListProps {
  contest: ContestView;
  marked: readonly number[];
}

const ROW = "flex min-h-15 items-center rounded-lg border border-edge bg-white";

export function CandidateName({ candidate }: { candidate: CandidateView }): ReactNode {
  return (
    <span className="min-w-0">
      <span className="font-medium sm:text-lg">{candidate.name}</span>{" "}
      {candidate.party && <span className="block text-sm text-muted">{candidate.party}</span>}
    </span>
  );
}

export function ApprovalList({ contest, marked }: ListProps): ReactNode {
  return (
    <div className="space-y-2">
      {contest.candidates.map((candidate) => (
        <label
          key={candidate.id}
          className={`${ROW} cursor-pointer gap-4 px-4 py-2 has-checked:border-accent has-checked:bg-accent-wash`}
        >
          <input
            type="checkbox"
            name={marksField(contest.id)}
            value={candidate.id}
            defaultChecked={marked.includes(candidate.id)}
            className="size-7 shrink-0 scroll-mt-20"
          />
          <CandidateName candidate={candidate} />
        </label>
      ))}
    </div>
  );
}

export function RankedList({ contest, marked, touched }: ListProps & { touched?: number }): ReactNode {
  const changed = contest.candidates.find(({ id }) => id === touched);
  return (
    <>
      <ul className="space-y-2">
        {contest.candidates.map((candidate) => (
          <RankedRow
            key={candidate.id}
            candidate={candidate}
            marked={marked}
            touched={candidate === changed}
          />
        ))}
      </ul>
      <p role="status" className="sr-only">
        {changed && describeRank(changed.name, marked.indexOf(changed.id) + 1)}
      </p>
    </>
  );
}

function describeRank(name: string, rank: number): string {
  return rank > 0 ? messages.ballot.nowRanked(name, rank) : messages.ballot.nowUnranked(name);
}

function RankedRow({
  candidate,
  marked,
  touched,
}: {
  candidate: CandidateView;
  marked: readonly number[];
  touched: boolean;
}): ReactNode {
  const rank = marked.indexOf(candidate.id) + 1;
  return (
    <li className={`${ROW} pr-1 has-aria-pressed:border-accent has-aria-pressed:bg-accent-wash`}>
      <button
        name="intent"
        value={`toggle:${candidate.id}`}
        aria-pressed={rank > 0}
        aria-label={[candidate.name, candidate.party, rank > 0 && messages.ballot.choice(rank)]
          .filter(Boolean)
          .join(", ")}
        // Without JavaScript each tap loads the page again, and this returns the voter to their place.
        autoFocus={touched}
        className="group flex scroll-mt-20 min-w-0 grow items-center gap-3 self-stretch rounded-lg py-2 pl-3 text-left"
      >
        <span className="grid size-9 shrink-0 place-items-center rounded-full border border-edge font-bold text-white tabular-nums group-aria-pressed:border-accent group-aria-pressed:bg-accent">
          {rank > 0 && rank}
        </span>
        <CandidateName candidate={candidate} />
      </button>
      {rank > 0 && (
        <>
          <MoveButton
            intent={`up:${candidate.id}`}
            label={messages.ballot.moveUp(candidate.name)}
            atEnd={rank === 1}
            path="M12 19V5m-6 6 6-6 6 6"
          />
          <MoveButton
            intent={`down:${candidate.id}`}
            label={messages.ballot.moveDown(candidate.name)}
            atEnd={rank === marked.length}
            path="M12 5v14m-6-6 6 6 6-6"
          />
        </>
      )}
    </li>
  );
}

// At the end of the ranking it is aria-disabled, not disabled, so that it keeps the keyboard's focus.
function MoveButton({
  intent,
  label,
  atEnd,
  path,
}: {
  intent: string;
  label: string;
  atEnd: boolean;
  path: string;
}): ReactNode {
  return (
    <button
      name="intent"
      value={intent}
      aria-label={label}
      aria-disabled={atEnd}
      className="grid size-11 shrink-0 place-items-center rounded-md text-accent hover:bg-white aria-disabled:cursor-default aria-disabled:opacity-30"
    >
      <svg
        viewBox="0 0 24 24"
        className="size-6 fill-none stroke-current stroke-2"
        strokeLinecap="round"
        strokeLinejoin="round"
        aria-hidden
      >
        <path d={path} />
      </svg>
    </button>
  );
}
