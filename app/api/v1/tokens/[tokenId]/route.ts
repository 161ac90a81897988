import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { revokeOwnToken } from "@/lib/accounts";

export const DELETE = endpoint(({ actor, tokenId }) => revokeOwnToken(actor, tokenId));

export const { GET, POST, PUT, PATCH } = allowOnly("DELETE");
