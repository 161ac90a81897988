import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getExplanations } from "@/lib/results";

export const GET = endpoint(async ({ actor, id }) => ({ contests: await getExplanations(actor, id) }));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
