import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { summariseRoll } from "@/lib/voters";

export const GET = endpoint(({ actor, id }) => summariseRoll(actor, id));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
