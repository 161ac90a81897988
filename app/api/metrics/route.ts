import { mayReadMetrics, readMetrics } from "@/lib/platform/metrics";

export const dynamic = "force-dynamic";

export async function GET(request: Request): Promise<Response> {
  if (!mayReadMetrics(request.headers.get("Authorization"))) {
    return new Response("Set PLENUM_METRICS_TOKEN on the server, and send it as a bearer token.\n", {
      status: 401,
      headers: { "WWW-Authenticate": "Bearer", "Cache-Control": "no-store" },
    });
  }
  const { contentType, text } = await readMetrics();
  return new Response(text, { headers: { "Content-Type": contentType, "Cache-Control": "no-store" } });
}
