import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getVacancyPreview } from "@/lib/results";

export const GET = endpoint(({ actor, id, previewId }) => getVacancyPreview(actor, id, previewId));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
