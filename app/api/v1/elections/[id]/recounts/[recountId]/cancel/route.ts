import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { stopRecount } from "@/lib/results";

export const POST = endpoint(({ actor, id, recountId }) => stopRecount(actor, id, recountId));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
