import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { staticFiles } from "@/cli/server/static-files";
import { temporaryFolder } from "@/tests/support/server";

const LEFT_TO_NEXT = 418;
const build = temporaryFolder();
const write = (name: string) => writeFileSync(path.join(build, name), `/* ${name} é */`);
const server = createServer();

async function ask(name: string, headers = {}, method = "GET") {
  const { port } = server.address() as AddressInfo;
  const all = { "Accept-Encoding": "gzip, deflate, br", ...headers };
  const sent = request({ host: "127.0.0.1", port, method, path: `/_next/static/${name}`, headers: all });
  const [response] = await once(sent.end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

beforeAll(async () => {
  mkdirSync(path.join(build, "static", "[id]"), { recursive: true });
  for (const name of ["a.js", "b.css", "c.wasm", "gone.js", "[id]/page.js", "../server.js"])
    write(`static/${name}`);
  const serve = staticFiles(path.join(build, "static"));
  server.on("request", async (incoming, response) => {
    if (!(await serve(incoming, response))) response.writeHead(LEFT_TO_NEXT).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(build, { recursive: true });
});

it.each([
  ["a.js", "application/javascript"],
  ["b.css", "text/css"],
  ["[id]/page.js", "application/javascript"],
])("serves %s compressed, to be cached for good", async (name, type) => {
  const { headers, body } = await ask(encodeURI(name));
  expect(gunzipSync(body).toString()).toBe(`/* static/${name} é */`);
  expect(headers).toMatchObject({
    "content-type": `${type}; charset=UTF-8`,
    "content-encoding": "gzip",
    "cache-control": expect.stringContaining("immutable"),
    vary: "Accept-Encoding",
  });
});

it.each<Parameters<typeof ask>>([
  ["a.js", { "Accept-Encoding": "" }],
  ["a.js", { "Accept-Encoding": "gzip;q=0, br" }],
  ["a.js", { Range: "bytes=0-1" }],
  ["a.js", { "If-None-Match": '"tag"' }],
  ["a.js", {}, "POST"],
  ["c.wasm"],
  ["missing.js"],
  ["../server.js"],
])("leaves %s with %j to Next", async (...given) => {
  expect((await ask(...given)).status).toBe(LEFT_TO_NEXT);
});

it("tries again for a file that could not be read, and then reads it no more", async () => {
  rmSync(path.join(build, "static", "gone.js"));
  expect((await ask("gone.js")).status).toBe(LEFT_TO_NEXT);
  write("static/gone.js");
  expect((await ask("gone.js")).status).toBe(200);
  rmSync(path.join(build, "static", "gone.js"));
  expect((await ask("gone.js")).status).toBe(200);
});
