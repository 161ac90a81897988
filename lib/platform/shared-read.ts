import { processWide } from "./process-wide";

const reads = processWide("shared-reads", () => new Map<string, Promise<unknown>>());

/**
 * For a long read of what no longer changes, which a crowd may ask for at once. All who come while it lasts share
 * it, and so do those who come within the milliseconds that `keptFor` gives. None may alter the value.
 */
export function sharedRead<Value>(
  key: string,
  read: () => Promise<Value>,
  keptFor: (value: Value) => number = () => 0,
): Promise<Value> {
  const known = reads.get(key);
  if (known) return known as Promise<Value>;
  const forget = (): void => void reads.delete(key);
  const reading = read();
  reads.set(key, reading);
  reading.then((value) => {
    const milliseconds = keptFor(value);
    if (milliseconds > 0) setTimeout(forget, milliseconds).unref();
    else forget();
  }, forget);
  return reading;
}
