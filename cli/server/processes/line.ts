import type { Config } from "@/lib/platform/config";
import type { ProcessFigures } from "@/lib/platform/metrics";

/** What a web process asks of the main one. */
export interface MainCalls {
  settings(): Config;
  /** Says that the web app is loaded, and is answered when the port is free. */
  loaded(): void;
  listening(): void;
  /** Says that its event loop is turning. */
  alive(): void;
  /** The seconds that this network must wait, or 0. */
  spendDownload(network: string): number;
  allFigures(): ProcessFigures;
}

/** What the main process asks of a web process. */
export interface WebCalls {
  figures(): ProcessFigures;
  stop(): void;
}

type Calls<Side> = Record<keyof Side, (argument: never) => unknown>;
type Answers<Side extends Calls<Side>> = {
  [Name in keyof Side]: (
    ...given: Parameters<Side[Name]>
  ) => ReturnType<Side[Name]> | Promise<ReturnType<Side[Name]>>;
};
export type Ask<Side extends Calls<Side>> = <Name extends keyof Side & string>(
  name: Name,
  ...given: Parameters<Side[Name]>
) => Promise<ReturnType<Side[Name]>>;

type Message =
  { call: number; name: string; given: unknown[] } | { reply: number; value?: unknown; fault?: string };

interface Channel {
  send?(message: Message, done: (error: Error | null) => void): unknown;
  on(event: "message" | "disconnect", listener: (message: Message) => void): unknown;
}

/** Calls in both directions between two processes. A call fails if the other process goes. */
export function openLine<Own extends Calls<Own>, Other extends Calls<Other>>(
  channel: Channel,
  answers: Answers<Own>,
): Ask<Other> {
  const waiting = new Map<number, (outcome: { value?: unknown; fault?: string }) => void>();
  let calls = 0;

  channel.on("message", async (message) => {
    if ("reply" in message) return waiting.get(message.reply)?.(message);
    if (!("call" in message)) return;
    const answer = answers[message.name as keyof Own] as (...given: unknown[]) => unknown;
    const outcome = await (async () => ({ value: await answer(...message.given) }))().catch(
      (error: unknown) => ({ fault: String(error) }),
    );
    channel.send?.({ reply: message.call, ...outcome }, () => {});
  });
  channel.on("disconnect", () => waiting.forEach((settle) => settle({ fault: "The process has ended." })));

  return (name, ...given) =>
    new Promise((resolve, reject) => {
      const call = calls++;
      waiting.set(call, ({ value, fault }) => {
        waiting.delete(call);
        if (fault === undefined) resolve(value as never);
        else reject(new Error(fault));
      });
      channel.send?.(
        { call, name, given },
        (error) => error && waiting.get(call)?.({ fault: error.message }),
      );
    });
}

/** A process that is busy or stuck must not hold up another's request. */
export function promptly<Value>(asked: Promise<Value>, milliseconds: number): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    asked.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
  });
}
