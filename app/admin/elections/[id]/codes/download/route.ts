import { handleDownload } from "@/app/_support/download-route";
import type { ElectionProps } from "@/app/_support/load";
import { codesToCsv, exportCodes } from "@/lib/voters";

export function POST(request: Request, { params }: Pick<ElectionProps, "params">): Promise<Response> {
  return handleDownload(request, async (actor) => ({
    fileName: "voting-codes.csv",
    mediaType: "text/csv; charset=utf-8",
    pieces: [codesToCsv(await exportCodes(actor, (await params).id))],
    notes: [],
  }));
}
