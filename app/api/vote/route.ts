import { z } from "zod";
import { eraseKept, isHeld, isKeptId } from "@/app/(public)/vote/kept-ballot";
import { serve } from "@/app/(public)/vote/serve";
import { addressIn } from "@/app/_support/client-address";
import { readJson } from "@/app/api/v1/_http/request";
import { EXCHANGE_VERSION, OTHER_VERSION, type VoteReply } from "@/components/vote/exchange";
import { ANSWERS } from "@/lib/count/answers";
import { negotiateLanguage } from "@/lib/languages";

const text = z.string();
const marks = z.union([z.array(z.union([z.number(), text])), z.record(text, z.number()), z.enum(ANSWERS)]);

const cast = { kind: z.literal("cast"), code: text, castKey: text.min(1), replaces: text };

const bodySchema = z.object({
  language: text,
  request: z.union([
    z.object({ kind: z.literal("look"), code: text, castKey: text.optional() }),
    z.object({ ...cast, sealed: text, choices: z.never().optional() }),
    z.object({ ...cast, choices: z.record(text, marks), sealed: z.never().optional() }),
    z.object({ kind: z.literal("check"), electionId: text, receipt: text }),
  ]),
});

const versionSchema = z.object({ version: z.number() });

const headers = { "Cache-Control": "no-store" };

/** A reply this short fits in a connection's first few packets, so compressing it would only cost time. */
const SHORT_BYTES = 4096;

function answerWith(reply: VoteReply): Response {
  const body = Buffer.from(JSON.stringify(reply));
  return new Response(body, {
    headers: {
      "Cache-Control": body.length <= SHORT_BYTES ? "no-store, no-transform" : "no-store",
      "Content-Type": "application/json",
      "Content-Length": String(body.length),
    },
  });
}

/** For the voting page's own scripts. Programs use /api/v1. */
export async function POST(request: Request): Promise<Response> {
  const body = await readJson(request).catch(() => undefined);
  const { version = EXCHANGE_VERSION } = versionSchema.safeParse(body).data ?? {};
  if (version !== EXCHANGE_VERSION)
    return new Response("This page is from another release.", { status: OTHER_VERSION, headers });
  const { data } = bodySchema.safeParse(body);
  if (!data) return new Response("This is not a request of the voting page.", { status: 400, headers });
  const visitor = { address: addressIn(request.headers), language: negotiateLanguage(data.language, null) };
  return answerWith(await serve(data.request, visitor));
}

/** Erases the cookie of a ballot that the scripts have taken over. */
export async function DELETE(request: Request): Promise<Response> {
  const id = new URL(request.url).searchParams.get("ballot");
  if (isKeptId(id) && (await isHeld(id))) await eraseKept(id);
  return new Response(null, { status: 204, headers });
}
