import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { queryPage, queryText, readFile } from "@/app/api/v1/_http/request";
import { MAX_FILE_BYTES } from "@/lib/count/limits";
import { requireAdministrator } from "@/lib/elections";
import { importRoll, listVoters } from "@/lib/voters";

export const GET = endpoint(({ actor, id, request }) =>
  listVoters(actor, id, { ...queryPage(request), search: queryText(request, "search") }),
);

export const POST = endpoint(async ({ actor, id, request }) => {
  // Checked before the body is read, so that nobody else can make the server hold a large file.
  await requireAdministrator(actor, id);
  return importRoll(actor, id, await readFile(request, MAX_FILE_BYTES), queryText(request, "reason"));
});

export const { PUT, PATCH, DELETE } = allowOnly("GET", "POST");
