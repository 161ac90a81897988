import { canTakeBallots } from "@/lib/platform/health";
import { unavailable } from "@/lib/platform/unavailable";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  if (await canTakeBallots())
    return Response.json({ status: "ok" }, { headers: { "Cache-Control": "no-store" } });
  const { body, ...init } = unavailable("The database is not taking writes.");
  return new Response(body, init);
}
