import { ImageResponse } from "next/og";
import { loadPreview } from "@/app/_support/link-preview";
import type { ElectionProps } from "@/app/_support/load";
import { PREVIEW_SIZE, previewImage } from "@/components/results/link-preview";

export async function GET(_request: Request, { params }: Pick<ElectionProps, "params">): Promise<Response> {
  return new ImageResponse(previewImage(await loadPreview((await params).id)), {
    ...PREVIEW_SIZE,
    // Certifying and vacancies change the picture.
    headers: { "Cache-Control": "public, max-age=300", Vary: "Accept-Language, Cookie" },
  });
}
