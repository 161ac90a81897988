import { allowOnly, openEndpoint } from "@/app/api/v1/_http/endpoint";
import { readJson } from "@/app/api/v1/_http/request";
import { castBallot } from "@/lib/ballots";

export const POST = openEndpoint(async ({ id, request }) =>
  castBallot(await readJson(request), {
    electionId: id,
    idempotencyKey: request.headers.get("Idempotency-Key") ?? undefined,
  }),
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
