import type { ElectionProps } from "@/app/_support/load";
import { isFromOwnPage } from "@/app/_support/post-route";
import { currentActor } from "@/app/auth";
import { Refusal } from "@/lib/platform/refusal";
import { codesToCsv, exportCodes } from "@/lib/voters";

/** A POST because every export is logged, so a prefetch or another site's link must not cause one. */
export async function POST(request: Request, { params }: Pick<ElectionProps, "params">): Promise<Response> {
  if (!isFromOwnPage(request))
    return new Response("Download the codes from the election’s own page.", { status: 403 });
  const actor = await currentActor();
  if (!actor) return new Response(null, { status: 303, headers: { Location: "/sign-in" } });
  try {
    return new Response(codesToCsv(await exportCodes(actor, (await params).id)), {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="voting-codes.csv"',
        "Cache-Control": "no-store",
      },
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Response(error.message, { status: error.status });
  }
}
