/** Ballots or rules that cannot be counted. The message names the cause and is fit to show to a user. */
export class CountError extends Error {
  override name = "CountError";
}
