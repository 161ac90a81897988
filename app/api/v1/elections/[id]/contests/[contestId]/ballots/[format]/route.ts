import { sendDownload } from "@/app/_support/download";
import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { exportBallots } from "@/lib/audit";

export const GET = endpoint(async ({ actor, id, contestId, format }) =>
  sendDownload(await exportBallots(actor, id, contestId, format)),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
