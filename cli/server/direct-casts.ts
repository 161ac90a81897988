// Next's routing and its web streams cost about as much as the cast itself, so the API's usual cast is answered
// here. Any other request to that route is left to Next, whose handler calls the same functions.
import type { IncomingMessage, ServerResponse } from "node:http";
import { castBallot } from "@/lib/ballots";
import { CLIENT_HEADER } from "@/lib/platform/client-address";
import { JSON_BODY_BYTES, parseJsonBody } from "@/lib/platform/json-body";
import { NO_STORE, problemFor, type Answer } from "@/lib/platform/problem";
import { limitWrongCodes } from "@/lib/platform/rate-limit";

const CAST_PATH = /^\/api\/v1\/elections\/([\da-f-]{36})\/ballots$/;
const RECEIPT_HEADERS = { ...NO_STORE, "Content-Type": "application/json" };

/** Undefined if the sender has gone. Node's parser holds a body to its stated length. */
function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    if (request.destroyed) return resolve(undefined);
    const chunks: Buffer[] = [];
    request.on("data", (chunk: Buffer) => chunks.push(chunk));
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("close", () => resolve(undefined));
  });
}

async function cast(
  { headers, url = "" }: IncomingMessage,
  electionId: string,
  body: Buffer,
): Promise<Answer> {
  const idempotencyKey = headers["idempotency-key"]?.toString();
  try {
    const receipt = await limitWrongCodes(String(headers[CLIENT_HEADER]), () =>
      castBallot(parseJsonBody(body), { electionId, idempotencyKey }),
    );
    return { status: 200, headers: RECEIPT_HEADERS, body: JSON.stringify(receipt) };
  } catch (error) {
    return problemFor(error, url);
  }
}

/** For a request that has been admitted. Returns false if it has left the request unread and unanswered. */
export async function castDirectly(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const electionId = request.method === "POST" && CAST_PATH.exec(request.url ?? "")?.[1];
  if (!electionId || !(Number(request.headers["content-length"]) <= JSON_BODY_BYTES)) return false;
  const sent = await readBody(request);
  if (!sent) return true;
  const { status, headers, body } = await cast(request, electionId, sent);
  response.writeHead(status, { ...headers, "Content-Length": Buffer.byteLength(body) }).end(body);
  return true;
}
