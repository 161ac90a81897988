import { administratorEndpoint, allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { officialBody, readBody } from "@/app/api/v1/_http/inputs";
import { inviteOfficial, listOfficials } from "@/lib/elections";

export const GET = endpoint(async ({ actor, id }) => ({ officials: await listOfficials(actor, id) }));

export const POST = administratorEndpoint(async ({ actor, id, request }) => {
  const { email, role } = await readBody(request, officialBody);
  return inviteOfficial(actor, id, email, role);
}, 201);

export const { PUT, PATCH, DELETE } = allowOnly("GET", "POST");
