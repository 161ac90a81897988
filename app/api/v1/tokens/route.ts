import { allowOnly, bearerToken, endpoint } from "@/app/api/v1/_http/endpoint";
import { readJson } from "@/app/api/v1/_http/request";
import { createOwnToken, listOwnTokens, revokeOwnTokens } from "@/lib/accounts";

export const GET = endpoint(async ({ actor }) => ({ tokens: await listOwnTokens(actor) }));

export const POST = endpoint(
  async ({ actor, request }) => createOwnToken(actor, bearerToken(request), await readJson(request)),
  201,
);

export const DELETE = endpoint(({ actor }) => revokeOwnTokens(actor));

export const { PUT, PATCH } = allowOnly("GET", "POST", "DELETE");
