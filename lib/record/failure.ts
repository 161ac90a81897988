/** What is wrong with a record. The verifier knows which check was under way. */
export class RecordFailure extends Error {
  override name = "RecordFailure";
}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new RecordFailure(otherwise);
}

export function demandEqual(what: string, stated: unknown, source: string, found: number): void {
  demand(stated === found, `The number of ${what} is given as ${stated}, but ${source} ${found}.`);
}
