import { sha256 } from "./digest";

/** The seeded lot for one level of the count (round 0) or of a later vacancy (rounds 1, 2 and so on). */
export class Lot {
  constructor(
    private readonly seed: string,
    private readonly round: number,
    private readonly level: number,
  ) {}

  /** Reducing 256 bits leaves a bias below 2^-240. */
  async pick<T>(options: readonly T[]): Promise<T> {
    return options[Number(BigInt(`0x${await this.ticket("body")}`) % BigInt(options.length))];
  }

  async order(ids: readonly number[]): Promise<number[]> {
    const tickets = await Promise.all(ids.map(async (id) => ({ id, ticket: await this.ticket(id) })));
    return tickets.sort((a, b) => (a.ticket < b.ticket ? -1 : 1)).map(({ id }) => id);
  }

  private ticket(subject: string | number): Promise<string> {
    return sha256(JSON.stringify([this.seed, this.round, this.level, subject]));
  }
}
