import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { certifyElection, getElection } from "@/lib/elections";

export const POST = endpoint(async ({ actor, id }) => {
  await certifyElection(actor, id);
  return getElection(actor, id);
});

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
