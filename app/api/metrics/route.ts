import { mayReadMetrics, readMetrics } from "@/lib/platform/metrics";

export const dynamic = "force-dynamic";

export async function GET(request: Request): Promise<Response> {
  if (!mayReadMetrics(request.headers.get("Authorization"))) {
    return new Response(
      "Send the server's PLENUM_METRICS_TOKEN as a bearer token. If it has none, nobody can read the metrics.\n",
      {
        status: 401,
        headers: { "WWW-Authenticate": "Bearer", "Cache-Control": "no-store" },
      },
    );
  }
  const { contentType, text } = await readMetrics();
  return new Response(text, { headers: { "Content-Type": contentType, "Cache-Control": "no-store" } });
}
