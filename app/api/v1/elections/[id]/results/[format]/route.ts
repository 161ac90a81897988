import { sendDownload } from "@/app/_support/download";
import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { exportResults } from "@/lib/results";

export const GET = endpoint(async ({ actor, id, format }) =>
  sendDownload(await exportResults(actor, id, format)),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
