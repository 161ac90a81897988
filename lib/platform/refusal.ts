const STATUS_BY_KIND = {
  invalid: 422,
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  "too-many": 429,
  unavailable: 503,
} as const;

export type RefusalKind = keyof typeof STATUS_BY_KIND;

export interface FieldProblem {
  /** A dotted path into the input, such as "contests.0.levels.1.seats". */
  field: string;
  message: string;
}

/** An expected failure, with a message fit to show to the user. Any other exception is a bug. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly status: number;

  constructor(
    readonly kind: RefusalKind,
    /** Stable and machine-readable, such as "voting-closed". */
    readonly code: string,
    message: string,
    readonly fields: readonly FieldProblem[] = [],
  ) {
    super(message);
    this.status = STATUS_BY_KIND[kind];
  }
}
