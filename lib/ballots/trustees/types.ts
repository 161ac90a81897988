export interface TrusteeView {
  id: string;
  name: string;
  email: string;
  /** Whether an administrator was shown a link that could collect the share. */
  linkShown: boolean;
  stage: "appointed" | "collected" | "confirmed" | "returned";
}

export interface SentLink {
  name: string;
  email: string;
  delivery: "mailed" | "mail-failed" | "shown";
  /** Only where the administrator is to hand it over. */
  link: string | null;
}

/** What a trustee sees through their link. */
export interface TrusteeDesk {
  name: string;
  electionTitle: string;
  threshold: number;
  trustees: number;
  returned: number;
  linkShown: boolean;
  step: "collect" | "keep" | "return" | "returned" | "finished";
}
