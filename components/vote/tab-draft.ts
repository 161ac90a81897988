import { fieldsOf, formOf, isInDoubt, readMarking, withoutWithdrawnMarks } from "./marking";
import { KEPT_SECONDS, type Marking } from "./vote-state";

const KEY = "plenum-ballot";

interface Draft {
  code: string;
  fields: string;
  /** Whether it was cast, with no answer yet. */
  sent: boolean;
  savedAt: number;
}

/** Keeps the ballot for this tab alone. False where the browser allows no storage. */
export function saveDraft(marking: Marking, sent = isInDoubt(marking)): boolean {
  const draft: Draft = { code: marking.code, fields: fieldsOf(marking), sent, savedAt: Date.now() };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

export function eraseDraft(): void {
  try {
    sessionStorage.removeItem(KEY);
  } catch {
    // A browser that allows no storage has kept nothing.
  }
}

export function loadDraft(): Draft | undefined {
  try {
    const draft = JSON.parse(sessionStorage.getItem(KEY) ?? "") as Draft;
    if (Date.now() - draft.savedAt < KEPT_SECONDS * 1000) return draft;
  } catch {
    // There is none, or none that can be read.
  }
  eraseDraft();
  return undefined;
}

function plainCode(code: string): string {
  return code.toUpperCase().replace(/[^A-Z\d]/g, "");
}

/** Puts this tab's marks back on a fresh ballot, if they are the same voter's. */
export function withDraft(fresh: Marking): Marking {
  const draft = loadDraft();
  if (!draft || plainCode(draft.code) !== plainCode(fresh.code)) return fresh;
  const marking = withoutWithdrawnMarks(readMarking(fresh.paper, formOf(draft.fields)));
  return draft.sent ? { ...marking, problems: [{ field: "", key: "unconfirmed" }] } : marking;
}
