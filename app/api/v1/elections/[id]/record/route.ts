import { sendDownload } from "@/app/_support/download";
import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { exportRecord } from "@/lib/audit";

export const GET = endpoint(async ({ actor, id, request }) =>
  sendDownload(
    await exportRecord(actor, id, new URL(request.url).searchParams.get("reason") ?? undefined),
    request,
  ),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
