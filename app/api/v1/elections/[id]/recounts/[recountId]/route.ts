import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getRecount } from "@/lib/results";

export const GET = endpoint(({ actor, id, recountId }) => getRecount(actor, id, recountId));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
