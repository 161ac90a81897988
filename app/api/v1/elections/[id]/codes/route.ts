import { sendDownload } from "@/app/_support/download";
import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { downloadCodes } from "@/lib/voters";

export const POST = endpoint(async ({ actor, id }) => sendDownload(await downloadCodes(actor, id, "json")));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
