import { sendDownload } from "@/app/_support/download";
import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { exportLog } from "@/lib/audit";

export const GET = endpoint(async ({ actor, id, format }) =>
  sendDownload(await exportLog(actor, id, format)),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
