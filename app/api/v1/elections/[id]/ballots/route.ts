import { addressIn } from "@/app/_support/client-address";
import { allowOnly, openEndpoint } from "@/app/api/v1/_http/endpoint";
import { readJson } from "@/app/api/v1/_http/request";
import { castBallot } from "@/lib/ballots";
import { limitWrongCodes } from "@/lib/platform/rate-limit";

// cli/server/direct-casts.ts answers the usual cast before it gets here, and must do the same.
export const POST = openEndpoint(async ({ id, request }) =>
  limitWrongCodes(addressIn(request.headers), async () =>
    castBallot(await readJson(request), {
      electionId: id,
      idempotencyKey: request.headers.get("Idempotency-Key") ?? undefined,
    }),
  ),
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
