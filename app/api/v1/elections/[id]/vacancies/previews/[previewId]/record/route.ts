import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { recordPreviewedVacancy } from "@/lib/results";

export const POST = endpoint(
  async ({ actor, id, previewId }) => ({ run: await recordPreviewedVacancy(actor, id, previewId) }),
  202,
);

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
