/** For a reader who neither reads nor leaves. */
const PATIENCE_MS = 10 * 60_000;

/**
 * Calls `release` once the pieces end, fail, are given up or go unread, and never during a read. A generator's own
 * `finally` would not run if it were given up before its first piece.
 */
export function releasing<Piece>(
  pieces: AsyncGenerator<Piece>,
  release: () => void,
): AsyncIterableIterator<Piece> {
  let timer: NodeJS.Timeout | undefined;
  let isGivenUp = false;
  async function giveUp(): Promise<IteratorResult<Piece>> {
    isGivenUp = true;
    clearTimeout(timer);
    return pieces.return(undefined).finally(release);
  }
  function wait(): void {
    if (!isGivenUp) timer = setTimeout(() => void giveUp().catch(() => {}), PATIENCE_MS).unref();
  }
  wait();
  return {
    async next(): Promise<IteratorResult<Piece>> {
      // An ordinary end would pass a part off as the whole.
      if (isGivenUp) throw new Error("The download was given up, or went unread for too long.");
      clearTimeout(timer);
      let isOver = true;
      try {
        const next = await pieces.next();
        isOver = next.done === true;
        return next;
      } finally {
        if (isOver) release();
        else wait();
      }
    },
    return: giveUp,
    [Symbol.asyncIterator](): AsyncIterableIterator<Piece> {
      return this;
    },
  };
}
