import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { removeOfficial } from "@/lib/elections";

export const DELETE = endpoint(({ actor, id, userId }) => removeOfficial(actor, id, userId));

export const { GET, POST, PUT, PATCH } = allowOnly("DELETE");
