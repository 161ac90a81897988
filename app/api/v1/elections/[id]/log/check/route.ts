import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { checkLog } from "@/lib/audit";

export const GET = endpoint(({ actor, id }) => checkLog(actor, id));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
