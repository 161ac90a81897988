import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getElection, openElection } from "@/lib/elections";

export const POST = endpoint(async ({ actor, id }) => {
  await openElection(actor, id);
  return getElection(actor, id);
});

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
