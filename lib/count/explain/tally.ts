/** Sums of shared ballots pick up floating-point dust, which would show as 4.999999999 voters. */
export const tidy = (voters: number): number => Math.round(voters * 1e6) / 1e6;

export const sum = (numbers: Iterable<number>): number => tidy([...numbers].reduce((a, b) => a + b, 0));

/** Voters by mark or by candidate. Null stands for none. */
export type Tally = Map<number | null, number>;

export function addTo(tally: Tally, key: number | null, voters: number): void {
  tally.set(key, (tally.get(key) ?? 0) + voters);
}
