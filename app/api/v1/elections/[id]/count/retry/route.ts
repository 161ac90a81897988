import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { retryRun } from "@/lib/results";

export const POST = endpoint(({ actor, id }) => retryRun(actor, id));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
