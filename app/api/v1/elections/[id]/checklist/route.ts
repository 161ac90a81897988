import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getReadiness } from "@/lib/elections";

export const GET = endpoint(({ actor, id }) => getReadiness(actor, id));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
