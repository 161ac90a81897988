import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { cancelRun } from "@/lib/results";

export const POST = endpoint(({ actor, id }) => cancelRun(actor, id));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
