import { handleDownload } from "@/app/_support/download-route";
import { exportBallots } from "@/lib/audit";

type Path = Record<"id" | "contestId" | "format", string>;

export async function POST(request: Request, { params }: { params: Promise<Path> }): Promise<Response> {
  const { id, contestId, format } = await params;
  return handleDownload(request, (actor) => exportBallots(actor, id, contestId, format));
}
