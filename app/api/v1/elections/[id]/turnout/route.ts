import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getTurnout } from "@/lib/elections";

export const GET = endpoint(async ({ actor, id }) => ({ periods: await getTurnout(actor, id) }));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
