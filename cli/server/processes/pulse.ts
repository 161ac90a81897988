/** How often a web process says that it is alive. */
export const PULSE_MS = 1000;

export interface Pulse {
  beat(): void;
  stop(): void;
}

/**
 * Calls `onSilence` once, after more than `seconds()` without a beat. It counts its own ticks and not the clock, so
 * time for which this process was itself busy or suspended is not held against the other.
 */
export function watchPulse(seconds: () => number, onSilence: () => void): Pulse {
  let missed = 0;
  const timer = setInterval(() => {
    if (++missed * PULSE_MS <= 1000 * seconds()) return;
    clearInterval(timer);
    onSilence();
  }, PULSE_MS).unref();
  return { beat: () => void (missed = 0), stop: () => clearInterval(timer) };
}
