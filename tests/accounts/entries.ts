import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
const SOURCE = /\.[jt]sx?$/;
/** Next serves these names too. */
const OTHER_SERVED = /^(default|sitemap|robots|manifest|(apple-)?icon\d*|(opengraph|twitter)-image\d*)\./;
const DIRECTIVE = /^(.*[{;])?\s*["']use server["']/m;
const OPENING_DIRECTIVE = /^(\s|\/\/.*|\/\*[^]*?\*\/)*["']use server["']/;

/** One way into the server from outside. */
export interface Entry {
  key: string;
  file: string;
  name: string;
  kind: "page" | "route" | "action";
  run: (...args: unknown[]) => unknown;
}

function kindOf(file: string, source: string): Entry["kind"] | undefined {
  const name = path.basename(file);
  if (OPENING_DIRECTIVE.test(source)) return "action";
  if (DIRECTIVE.test(source))
    throw new Error(`${file} has an inline server action. Export it from an actions file.`);
  if (OTHER_SERVED.test(name))
    throw new Error(`${file} is served in a way that the access test cannot call.`);
  if (name.startsWith("page.")) return "page";
  return name.startsWith("route.") ? "route" : undefined;
}

/** Every page, route handler and server action under a folder. */
export async function findEntries(folder: string) {
  const entries: Entry[] = [];
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    SOURCE.test(file),
  );
  for (const file of files.sort()) {
    const whole = path.resolve(folder, file);
    const kind = kindOf(file, readFileSync(whole, "utf8"));
    if (!kind) continue;
    const exported = await import(whole);
    const names = { page: ["default"], route: METHODS, action: Object.keys(exported) }[kind];
    for (const name of names.filter((name) => name in exported)) {
      entries.push({
        key: `${file.replaceAll(path.sep, "/")} ${name}`,
        file,
        name,
        kind,
        run: exported[name],
      });
    }
  }
  return entries;
}

export function actionFilesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (file) => SOURCE.test(file) && DIRECTIVE.test(readFileSync(path.join(folder, file), "utf8")),
  );
}

export interface Visit {
  /** The values of path segments, form fields and actions' arguments, by name. */
  values: Record<string, string>;
  apiToken?: string;
}

function formOf(values: Visit["values"]) {
  const data = new FormData();
  for (const [name, value] of Object.entries(values)) data.set(name, value);
  return data;
}

async function requestFor({ file, name: method }: Entry, { values, apiToken }: Visit) {
  const body = file.startsWith("api") ? Response.json(values) : new Response(formOf(values));
  const headers = new Headers(body.headers);
  const bytes = await body.arrayBuffer();
  headers.set("sec-fetch-site", "same-origin");
  headers.set("content-length", String(bytes.byteLength));
  if (apiToken) headers.set("authorization", `Bearer ${apiToken}`);
  return new Request("http://localhost/", {
    method,
    headers,
    body: /GET|HEAD/.test(method) ? undefined : bytes,
  });
}

async function argumentsFor(entry: Entry, visit: Visit) {
  const props = { params: Promise.resolve(visit.values), searchParams: Promise.resolve({}) };
  if (entry.kind === "page") return [props];
  if (entry.kind === "route") return [await requestFor(entry, visit), props];
  const known = { ...visit.values, data: formOf(visit.values), _previous: {} };
  const names = /\(([^)]*)\)/.exec(String(entry.run))![1].match(/\w+/g) ?? [];
  return names.map((name) => known[name] ?? "1");
}

/** Calls an entry as Next would, but with no layout around it, and describes the answer in a line. */
export async function answerOf(entry: Entry, visit: Visit): Promise<string> {
  try {
    const answer = await entry.run(...(await argumentsFor(entry, visit)));
    if (answer instanceof Response) {
      return `${answer.status} ${answer.headers.get("location") ?? (await answer.text())}`;
    }
    return answer?.problems ? `problems: ${answer.problems[0].message}` : "served";
  } catch (error) {
    return `threw: ${error.digest ?? error.message}`;
  }
}
