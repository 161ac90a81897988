import { openEndpoint } from "@/app/api/v1/_http/endpoint";
import { Refusal } from "@/lib/platform/refusal";

const noSuchRoute = openEndpoint(async () => {
  throw new Refusal("not-found", "route-not-found", "The API has no such route.");
});

export {
  noSuchRoute as DELETE,
  noSuchRoute as GET,
  noSuchRoute as PATCH,
  noSuchRoute as POST,
  noSuchRoute as PUT,
};
