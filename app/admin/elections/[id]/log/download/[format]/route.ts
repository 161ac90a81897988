import { handleDownload } from "@/app/_support/download-route";
import { exportLog } from "@/lib/audit";

type Path = Record<"id" | "format", string>;

export async function POST(request: Request, { params }: { params: Promise<Path> }): Promise<Response> {
  const { id, format } = await params;
  return handleDownload(request, (actor) => exportLog(actor, id, format));
}
