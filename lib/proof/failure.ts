/** The first thing that is wrong with a result or its certificate. */
export class ProofFailure extends Error {
  override name = "ProofFailure";
}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new ProofFailure(otherwise);
}

export const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);
