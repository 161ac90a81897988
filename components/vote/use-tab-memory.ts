import { useEffect, useEffectEvent } from "react";
import { loadDraft, saveDraft } from "./tab-draft";
import type { VoteState } from "./vote-state";

interface Arrivals {
  /** By a voting link, or by returning to a ballot's history entry. */
  openBallot(code: string): void;
  /** By Back or Forward within the ballot. */
  showStep(step: number): void;
}

/** A ballot's history entry holds the number of its screen and nothing else. */
function stepInHistory(): number | undefined {
  return (window.history.state as { ballotStep?: number } | null)?.ballotStep;
}

export function addHistoryEntry(step: number): void {
  window.history.pushState({ ballotStep: step }, "");
}

/** Carries a ballot through reloads, Back and Forward. */
export function useTabMemory(state: VoteState, arrivals: Arrivals): void {
  const followLink = useEffectEvent((): boolean => {
    const code = window.location.hash.slice(1);
    if (code === "" || document.getElementById(code)) return false;
    // Keeps the code out of the address bar and of the Back button's reach.
    window.history.replaceState(null, "", window.location.pathname);
    arrivals.openBallot(code);
    return true;
  });
  // Someone who comes to the page afresh may be another voter, and must give a code.
  const resume = useEffectEvent(() => {
    const draft = loadDraft();
    if (draft && stepInHistory() !== undefined) arrivals.openBallot(draft.code);
  });
  const followHistory = useEffectEvent(() => {
    if (window.location.hash !== "") return;
    if (state.screen === "code") resume();
    else arrivals.showStep(stepInHistory() ?? 0);
  });
  // The browser may have kept this page whole while its ballot was cast from a later one.
  const wake = useEffectEvent(({ persisted }: PageTransitionEvent) => {
    if (persisted && state.screen === "marking") window.location.reload();
  });
  useEffect(() => {
    // The router starts to watch the history in an effect that runs after this one.
    queueMicrotask(() => {
      if (!followLink()) resume();
    });
    const listeners = new AbortController();
    const { signal } = listeners;
    window.addEventListener("hashchange", () => followLink(), { signal });
    window.addEventListener("popstate", () => followHistory(), { signal });
    window.addEventListener("pageshow", (event) => wake(event), { signal });
    return () => listeners.abort();
  }, []);

  useEffect(() => {
    if (state.screen !== "marking" || saveDraft(state)) return;
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [state]);

  // After every render, because the router clears an entry's state when it refreshes the page.
  useEffect(() => {
    if (state.screen === "marking" && stepInHistory() !== state.step)
      window.history.replaceState({ ...window.history.state, ballotStep: state.step }, "");
  });
}
