import { handleDownload } from "@/app/_support/download-route";
import type { ElectionProps } from "@/app/_support/load";
import { downloadCodes } from "@/lib/voters";

export function POST(request: Request, { params }: Pick<ElectionProps, "params">): Promise<Response> {
  return handleDownload(request, async (actor) => downloadCodes(actor, (await params).id, "csv"));
}
