"use client";

import { useTranslations } from "next-intl";
import { useActionState, useEffect, useRef, useState, type ReactNode, type SubmitEvent } from "react";
import { textOf } from "@/components/forms/form-state";
import { FormLanguageButtons } from "@/components/languages/switcher";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { CodeScreen } from "./code-screen";
import { applyIntent, isInDoubt, readMarking } from "./marking";
import { MarkingScreen } from "./marking-screen";
import { InterruptedScreen, ReceiptScreen, UnavailableScreen } from "./outcome-screens";
import { eraseDraft, saveDraft, withDraft } from "./tab-draft";
import { addHistoryEntry, useTabMemory } from "./use-tab-memory";
import type { Marking, VoteAction, VoteProblem, VoteState } from "./vote-state";

const START: VoteState = { screen: "code" };

interface VoteFlowProps {
  action: VoteAction;
  /** Appears under the code entry only. */
  aside?: ReactNode;
  /** A ballot that was begun without JavaScript, and the id of the cookie that holds it. */
  kept?: { id: string; state: VoteState };
}

/** The voter's whole journey, as one form. */
export function VoteFlow({ action, aside, kept }: VoteFlowProps): ReactNode {
  const [postedState, post] = useActionState(action, kept?.state ?? START);
  const [localState, setState] = useState<VoteState>();
  const state = localState ?? postedState;
  const [pending, setPending] = useState(false);
  const latestRequest = useRef(0);
  const form = useRef<HTMLFormElement>(null);

  /** Undefined if another voter's link was opened in this tab meanwhile. */
  async function send(data: FormData, ifUnanswered: VoteProblem["key"]): Promise<VoteState | undefined> {
    const request = ++latestRequest.current;
    setPending(true);
    data.set("scripted", "yes");
    const answer = await action(START, data).catch((): VoteState => ({
      screen: "interrupted",
      fields: "",
      problems: [{ field: "", key: ifUnanswered }],
    }));
    if (request !== latestRequest.current) return undefined;
    setPending(false);
    return answer;
  }

  async function findBallot(code: string): Promise<void> {
    const data = new FormData();
    data.set("code", code);
    const answer = await send(data, "noAnswer");
    if (answer?.screen === "closed") eraseDraft();
    if (answer?.screen === "interrupted")
      setState({ screen: "code", typed: code, problems: answer.problems });
    else if (answer) setState(answer.screen === "marking" ? withDraft(answer) : answer);
  }

  async function cast(data: FormData, marking: Marking): Promise<void> {
    saveDraft(marking, true);
    const answer = await send(data, "unconfirmed");
    if (!answer) return;
    if (answer.screen === "interrupted") {
      // A failed retry does not show that the first try failed.
      return setState({
        ...marking,
        problems: isInDoubt(marking) ? [{ field: "", key: "unconfirmed" }] : answer.problems,
      });
    }
    if (answer.screen === "receipt" || answer.screen === "closed") eraseDraft();
    setState(answer);
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    if (state.screen === "interrupted") return;
    event.preventDefault();
    if (pending) return;
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    if (state.screen !== "marking") return void findBallot(textOf(data, "code"));
    const marking = readMarking(state.paper, data);
    const intent = textOf(data, "intent");
    if (intent === "cast") return void cast(data, { ...marking, problems: state.problems });
    if (intent === "leave") {
      eraseDraft();
      // Only the server can remove the cookie.
      if (kept) void send(data, "noAnswer");
      return setState({ screen: "code", notice: "left" });
    }
    const next = applyIntent(marking, intent);
    if (next.step !== marking.step) addHistoryEntry(next.step);
    setState(next);
  }

  function keepUpWithMarks(): void {
    if (state.screen !== "marking" || !form.current) return;
    setState({ ...readMarking(state.paper, new FormData(form.current)), problems: state.problems });
  }

  useTabMemory(state, {
    openBallot(code) {
      setState({ screen: "code", typed: code });
      void findBallot(code);
    },
    showStep(step) {
      if (state.screen !== "marking" || !form.current || step === state.step) return;
      setState(applyIntent(readMarking(state.paper, new FormData(form.current)), `go:${step}`));
    },
  });

  const view = state.screen === "marking" ? `step-${state.step}` : state.screen;
  const isArrival = state.screen === "code" && !state.notice;
  useEffect(() => {
    if (isArrival) return;
    window.scrollTo(0, 0);
    const start =
      form.current?.querySelector<HTMLElement>("[role=alert]") ?? form.current?.querySelector("h1");
    start?.focus({ preventScroll: true });
  }, [view, isArrival]);

  return (
    <form ref={form} action={post} onSubmit={submit} onChange={keepUpWithMarks} autoComplete="off" noValidate>
      {kept && <input type="hidden" name="kept" value={kept.id} />}
      {state.screen === "code" && (
        <CodeScreen key={state.typed} entry={state} pending={pending} aside={aside} />
      )}
      {state.screen === "marking" && <MarkingScreen key={view} marking={state} pending={pending} />}
      {state.screen === "marking" && <Leave />}
      {state.screen === "receipt" && <ReceiptScreen cast={state} />}
      {state.screen === "interrupted" && <InterruptedScreen state={state} />}
      {(state.screen === "closed" || state.screen === "not-open") && <UnavailableScreen state={state} />}
      {state.screen === "marking" && <FormLanguageButtons />}
      {/* Without JavaScript the header's switcher would load the page afresh, and these screens cannot be. */}
      {(state.screen === "receipt" || state.screen === "interrupted") && <div data-own-languages />}
    </form>
  );
}

/** Folded away, so that one stray tap cannot erase a ballot. */
function Leave(): ReactNode {
  const t = useTranslations("vote.ballot");
  return (
    <div className="mx-auto mt-10 max-w-2xl border-t border-line pt-4 text-sm print:hidden">
      <Disclosure summary={t("leaveHint")}>
        <Button look="danger" name="intent" value="leave">
          {t("leave")}
        </Button>
      </Disclosure>
    </div>
  );
}
