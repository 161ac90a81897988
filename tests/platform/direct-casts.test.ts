import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { POST } from "@/app/api/v1/elections/[id]/ballots/route";
import { castDirectly } from "@/cli/server/direct-casts";
import { admit } from "@/cli/server/guard";
import { listen, type Listener } from "@/cli/server/listener";
import { CLIENT_HEADER } from "@/lib/platform/client-address";
import { db } from "@/lib/platform/database";
import { WRONG_CODES } from "@/lib/platform/rate-limit";
import { useDatabase } from "@/tests/support/database";
import { votingElection } from "@/tests/support/elections";

useDatabase();

const LEFT_TO_NEXT = 418;
const HEADERS = ["content-type", "cache-control", "retry-after"];
const pathOf = (id: string) => `/api/v1/elections/${id}/ballots`;
let listener: Listener;
let handled: Promise<unknown>;

beforeAll(async () => {
  listener = await listen("127.0.0.1", 0, (incoming, response) => {
    handled = (async () => {
      if (!(await admit(incoming, response, false)) || (await castDirectly(incoming, response))) return;
      response.writeHead(LEFT_TO_NEXT).end(await text(incoming));
    })();
  });
});
afterAll(() => listener.close());

const begin = (path: string, headers = {}, method = "POST") =>
  request({ host: "127.0.0.1", port: listener.port, method, path, headers, agent: false });

async function answerTo(sent) {
  const [response] = await once(sent, "response");
  const headers = HEADERS.map((name) => response.headers[name] ?? null);
  return { status: response.statusCode, headers, body: await text(response) };
}

const direct = (id: string, body: string | Buffer, headers = {}) =>
  answerTo(begin(pathOf(id), headers).end(body));

async function routed(id: string, body: string | Buffer, headers = {}) {
  const sent = new Request(`http://localhost${pathOf(id)}`, {
    method: "POST",
    body: body as BodyInit,
    headers: { ...headers, [CLIENT_HEADER]: "127.0.0.1" },
  });
  const response = await POST(sent, { params: Promise.resolve({ id }) });
  return {
    status: response.status,
    headers: HEADERS.map((name) => response.headers.get(name)),
    body: await response.text(),
  };
}

it("answers a cast, its repeat and each refusal exactly as the route does", async () => {
  const { id, contestId, codes, closeAndCount } = await votingElection(1);
  const other = await votingElection(1);
  const ballot = (more = {}) => JSON.stringify({ code: codes[0], choices: { [contestId]: [2, 1] }, ...more });
  const both = async (body: string | Buffer, headers = {}) => {
    const answer = await direct(id, body, headers);
    expect(answer).toEqual(await routed(id, body, headers));
    return JSON.parse(answer.body).code ?? answer.status;
  };

  expect(await both(ballot(), { "Idempotency-Key": "first" })).toBe(200);
  for (const [body, code] of [
    ["", "malformed-json"],
    [Buffer.of(0x22, 0xff, 0x22), "malformed-json"],
    [ballot({ choices: undefined }), "invalid-input"],
    [ballot({ extra: "é" }), "invalid-input"],
    [ballot({ choices: { [contestId]: [99] } }), "invalid-ballot"],
    [ballot({ replaces: null }), "box-changed"],
    [ballot({ code: other.codes[0] }), "unknown-code"],
  ])
    expect(await both(body)).toBe(code);
  expect(await db().receipt.count({ where: { electionId: id } })).toBe(1);

  await closeAndCount();
  expect(await both(ballot())).toBe("voting-closed");
  expect(await both(ballot(), { "Idempotency-Key": "first" })).toBe(200);
});

it("leaves any unusual request to Next, with its body unread", async () => {
  const path = pathOf(crypto.randomUUID());
  for (const { to = path, headers = {}, method = "POST", body = "{}" } of [
    { method: "PUT" },
    { to: `${path}?a` },
    { to: `${path}/more` },
    { to: pathOf("1") },
    { headers: { "Transfer-Encoding": "chunked" } },
    { body: " ".repeat(2 ** 20 + 1) },
  ])
    expect(await answerTo(begin(to, headers, method).end(body))).toMatchObject({
      status: LEFT_TO_NEXT,
      body,
    });
});

it("stores nothing of a cast whose sender goes before the end", async () => {
  const { id, contestId, codes } = await votingElection(1);
  const body = JSON.stringify({ code: codes[0], choices: { [contestId]: [1] } });
  const sent = begin(pathOf(id), { "Content-Length": body.length + 1, Expect: "100-continue" });
  await once(sent, "continue");
  sent.on("error", () => {}).write(body, () => sent.destroy());
  await handled;
  expect(await db().receipt.count({ where: { electionId: id } })).toBe(0);
});

it("shares the route's count of wrong codes, whatever address the sender claims", async () => {
  const { id, contestId, codes } = await votingElection(1);
  const ballot = (code: string) => JSON.stringify({ code, choices: { [contestId]: [1] } });
  for (let turn = 0; turn < WRONG_CODES.tries; turn++)
    await (turn % 2 ? direct : routed)(id, ballot("mistyped"));
  expect((await direct(id, ballot("mistyped"), { [CLIENT_HEADER]: "192.0.2.1" })).status).toBe(429);
  expect((await direct(id, ballot(codes[0]))).status).toBe(200);
});
