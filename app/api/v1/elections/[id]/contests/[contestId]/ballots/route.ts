import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { ballotsQuery, readQuery } from "@/app/api/v1/_http/inputs";
import { queryPage } from "@/app/api/v1/_http/request";
import { listBallots } from "@/lib/audit";

export const GET = endpoint(({ actor, id, contestId, request }) =>
  listBallots(actor, id, contestId, { ...queryPage(request), ...readQuery(request, ballotsQuery) }),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
