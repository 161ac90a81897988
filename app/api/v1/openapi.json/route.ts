import { allowOnly, openEndpoint } from "@/app/api/v1/_http/endpoint";
import { openApiDocument } from "@/app/api/v1/_openapi/document";

let built: object | undefined;

export const GET = openEndpoint(async () => (built ??= openApiDocument()));

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
