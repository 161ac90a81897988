import { readdirSync } from "node:fs";
import { expect } from "vitest";
import { z } from "zod";
import { openApiDocument } from "@/app/api/v1/_openapi/document";

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** Every route in the file tree, as OpenAPI writes its path. */
export const PATHS = readdirSync("app/api/v1", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith("route.ts") && !file.includes("[..."))
  .map((file) => `/${file.replaceAll("\\", "/")}`.replace("/route.ts", "").replace(/\[(\w+)\]/g, "{$1}"));

export const load = (path: string) =>
  import(/* @vite-ignore */ `../../app/api/v1${path.replace(/\{(\w+)\}/g, "[$1]")}/route.ts`);

export const document = JSON.parse(JSON.stringify(openApiDocument()));

const $defs = JSON.parse(
  JSON.stringify(document.components.schemas).replaceAll("#/components/schemas/", "#/$defs/"),
);

function expectToFit(value: unknown, { schema }, label: string) {
  const published = z.fromJSONSchema({ ...$defs[schema.$ref.split("/").at(-1)], $defs });
  expect.soft(published.safeParse(value).error?.issues, label).toBeUndefined();
}

/** Calls a handler, and holds its answer, and any input that it accepted, to the published document. */
export async function send(route: string, { token, body, query, ...params }: Record<string, unknown>) {
  const [method, path] = route.split(" ");
  const request = new Request(`http://localhost/?${new URLSearchParams(query as Record<string, string>)}`, {
    method,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    body: typeof body === "object" ? JSON.stringify(body) : (body as string),
  });
  const response: Response = await (await load(path))[method](request, { params: Promise.resolve(params) });
  const { status, ok, headers } = response;
  const text = await response.text();
  const type = headers.get("Content-Type")?.split(";")[0] ?? "";
  const json = type.endsWith("json") ? JSON.parse(text) : undefined;

  const { responses, requestBody } = document.paths[path][method.toLowerCase()];
  const described = ok ? responses[status] : document.components.responses.Problem;
  expect(described, `${route} answered ${status}`).toBeDefined();
  if (status !== 204) {
    const content = described.content[type] ?? described.content["*/*"];
    expect(content, `${route} answered with ${type}`).toBeDefined();
    if (content.schema) expectToFit(json, content, `The answer of ${route}`);
  }
  if (ok && typeof body === "object")
    expectToFit(body, requestBody.content["application/json"], `The input of ${route}`);
  return { status, ok, text, json };
}
