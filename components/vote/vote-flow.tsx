"use client";

import {
  useActionState,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type ReactNode,
  type SubmitEvent,
} from "react";
import { textOf } from "@/components/forms/form-state";
import { CodeScreen } from "./code-screen";
import { applyIntent, readMarking } from "./marking";
import { MarkingScreen } from "./marking-screen";
import { messages } from "./messages";
import { ReceiptScreen, UnavailableScreen } from "./outcome-screens";
import type { VoteAction, VoteState } from "./vote-state";

const START: VoteState = { screen: "code" };

/** The voter's whole journey, as one form. `aside` appears under the code entry only. */
export function VoteFlow({ action, aside }: { action: VoteAction; aside?: ReactNode }): ReactNode {
  const [postedState, post] = useActionState(action, START);
  const [localState, setState] = useState<VoteState>();
  const state = localState ?? postedState;
  const [pending, setPending] = useState(false);
  const latestRequest = useRef(0);
  const form = useRef<HTMLFormElement>(null);

  async function send(data: FormData, ifUnanswered: VoteState): Promise<void> {
    const request = ++latestRequest.current;
    setPending(true);
    const answer = await action(START, data).catch(() => ifUnanswered);
    // Another voter's link may have been opened in this tab meanwhile.
    if (request !== latestRequest.current) return;
    setState(answer);
    setPending(false);
  }

  function findBallot(code: string): void {
    const data = new FormData();
    data.set("code", code);
    void send(data, { screen: "code", typed: code, problems: [{ field: "", message: messages.noAnswer }] });
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (pending) return;
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    if (state.screen !== "marking") return findBallot(textOf(data, "code"));
    const marking = readMarking(state.paper, data);
    const intent = textOf(data, "intent");
    if (intent !== "cast") {
      const next = applyIntent(marking, intent);
      // Each screen gets a history entry, holding only its number, so that Back stays within the ballot.
      if (next.step !== marking.step) window.history.pushState({ ballotStep: next.step }, "");
      return setState(next);
    }
    void send(data, { ...marking, problems: [{ field: "", message: messages.review.unconfirmed }] });
  }

  function keepUpWithMarks(): void {
    if (state.screen !== "marking" || !form.current) return;
    setState({ ...readMarking(state.paper, new FormData(form.current)), problems: state.problems });
  }

  const followLink = useEffectEvent(() => {
    const code = window.location.hash.slice(1);
    if (code === "" || document.getElementById(code)) return;
    // Keeps the code out of the address bar and of the Back button's reach.
    window.history.replaceState(window.history.state, "", window.location.pathname);
    setState({ screen: "code", typed: code });
    findBallot(code);
  });
  useEffect(() => {
    const listener = (): void => followLink();
    listener();
    window.addEventListener("hashchange", listener);
    return () => window.removeEventListener("hashchange", listener);
  }, []);

  const followHistory = useEffectEvent((event: PopStateEvent) => {
    if (state.screen !== "marking" || !form.current || window.location.hash !== "") return;
    const step = (event.state as { ballotStep?: number } | null)?.ballotStep ?? 0;
    if (step === state.step) return;
    setState(applyIntent(readMarking(state.paper, new FormData(form.current)), `go:${step}`));
  });
  useEffect(() => {
    const listener = (event: PopStateEvent): void => followHistory(event);
    window.addEventListener("popstate", listener);
    return () => window.removeEventListener("popstate", listener);
  }, []);

  const isMarking = state.screen === "marking";
  useEffect(() => {
    if (!isMarking) return;
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [isMarking]);

  const view = isMarking ? `step-${state.step}` : state.screen;
  useEffect(() => {
    if (view === "code") return;
    window.scrollTo(0, 0);
    form.current?.querySelector("h1")?.focus({ preventScroll: true });
  }, [view]);

  return (
    <form ref={form} action={post} onSubmit={submit} onChange={keepUpWithMarks} autoComplete="off" noValidate>
      {state.screen === "code" && (
        <CodeScreen key={state.typed} entry={state} pending={pending} aside={aside} />
      )}
      {state.screen === "marking" && <MarkingScreen key={view} marking={state} pending={pending} />}
      {state.screen === "receipt" && <ReceiptScreen cast={state} />}
      {(state.screen === "closed" || state.screen === "not-open") && <UnavailableScreen state={state} />}
    </form>
  );
}
