import { administratorEndpoint, allowOnly } from "@/app/api/v1/_http/endpoint";
import { readJson } from "@/app/api/v1/_http/request";
import { previewVacancy } from "@/lib/results";

export const POST = administratorEndpoint(
  async ({ actor, id, request }) => ({ id: await previewVacancy(actor, id, await readJson(request)) }),
  202,
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
