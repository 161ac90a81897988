import { sendOrRefuse } from "@/app/_support/download-route";
import { exportPublicResults } from "@/lib/results";

type Path = Record<"id" | "format", string>;

export async function GET(_request: Request, { params }: { params: Promise<Path> }): Promise<Response> {
  const { id, format } = await params;
  return sendOrRefuse(exportPublicResults(id, format));
}
