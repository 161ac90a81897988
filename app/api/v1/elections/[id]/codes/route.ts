import { sendDownload } from "@/app/_support/download";
import { administratorEndpoint, allowOnly } from "@/app/api/v1/_http/endpoint";
import { codesQuery, readQuery } from "@/app/api/v1/_http/inputs";
import { downloadCodes } from "@/lib/voters";

export const POST = administratorEndpoint(async ({ actor, id, request }) =>
  sendDownload(await downloadCodes(actor, id, readQuery(request, codesQuery).format)),
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
