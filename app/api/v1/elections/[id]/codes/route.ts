import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { exportCodes } from "@/lib/voters";

export const POST = endpoint(async ({ actor, id }) => ({ codes: await exportCodes(actor, id) }));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
