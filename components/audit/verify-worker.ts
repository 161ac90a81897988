import { verifyRecord } from "@/lib/record/verify";
import type { VerifyJob, VerifyState } from "./use-verification";

const send = (state: VerifyState): void => self.postMessage(state);

self.onmessage = async ({ data: { file, published } }: MessageEvent<VerifyJob>): Promise<void> => {
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return send({ step: "unreadable" });
  let done = 0;
  // A rejection in a worker raises no error event on the page.
  await verifyRecord(new Uint8Array(bytes), published, () => send({ step: "checking", done: ++done })).then(
    (report) => send({ step: "finished", report }),
    () => send({ step: "crashed" }),
  );
};
