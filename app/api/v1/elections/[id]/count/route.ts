import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getLatestRun } from "@/lib/results";

export const GET = endpoint(async ({ actor, id }) => ({ run: await getLatestRun(actor, id) }));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
