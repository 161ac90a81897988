/** When the next of `tasks` should stop, if they share the time until `deadline` evenly. */
export function timeShare(deadline: number, tasks: number): number {
  const now = Date.now();
  return now + Math.max(0, deadline - now) / tasks;
}
