import { handleDownload } from "@/app/_support/download-route";
import { exportResults } from "@/lib/results";

type Path = Record<"id" | "format", string>;

export async function POST(request: Request, { params }: { params: Promise<Path> }): Promise<Response> {
  const { id, format } = await params;
  return handleDownload(request, (actor) => exportResults(actor, id, format));
}
