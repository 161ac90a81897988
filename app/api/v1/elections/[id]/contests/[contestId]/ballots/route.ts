import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { queryPage } from "@/app/api/v1/_http/request";
import { listBallots } from "@/lib/audit";

export const GET = endpoint(({ actor, id, contestId, request }) =>
  listBallots(actor, id, contestId, queryPage(request)),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
