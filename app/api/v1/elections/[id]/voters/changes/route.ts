import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { changesQuery, readQuery } from "@/app/api/v1/_http/inputs";
import { queryPage } from "@/app/api/v1/_http/request";
import { listVoterChanges } from "@/lib/voters";

export const GET = endpoint(({ actor, id, request }) =>
  listVoterChanges(actor, id, { ...queryPage(request), ...readQuery(request, changesQuery) }),
);

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
