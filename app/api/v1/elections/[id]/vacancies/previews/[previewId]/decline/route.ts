import { administratorEndpoint, allowOnly } from "@/app/api/v1/_http/endpoint";
import { declineBody, readBody } from "@/app/api/v1/_http/inputs";
import { declineInPreview } from "@/lib/results";

export const POST = administratorEndpoint(async ({ actor, id, previewId, request }) => {
  const { candidate } = await readBody(request, declineBody);
  return { id: await declineInPreview(actor, id, previewId, candidate) };
}, 202);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
