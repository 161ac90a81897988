import { administratorEndpoint, allowOnly } from "@/app/api/v1/_http/endpoint";
import { readBody, reasonBody } from "@/app/api/v1/_http/inputs";
import { replaceCode } from "@/lib/voters";

export const POST = administratorEndpoint(async ({ actor, id, voterId, request }) =>
  replaceCode(actor, id, voterId, (await readBody(request, reasonBody)).reason),
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
