// The count can load HiGHS, which needs Node. The "browser" field of package.json keeps it out of this bundle.
import { runJob, type Job } from "./jobs";

self.onmessage = ({ data }: MessageEvent<Job>): Promise<void> =>
  runJob(data, (report) => self.postMessage(report));
