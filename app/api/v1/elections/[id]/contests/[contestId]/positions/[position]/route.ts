import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getBallot } from "@/lib/audit";

export const GET = endpoint(({ actor, id, contestId, position }) =>
  getBallot(actor, id, contestId, Number(position)),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
