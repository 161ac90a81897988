import { currentActor } from "@/app/auth";
import type { Actor } from "@/lib/accounts";
import type { StreamedDownload } from "@/lib/platform/download";
import { Refusal } from "@/lib/platform/refusal";
import { signInPath } from "@/lib/platform/return-path";
import { sendDownload } from "./download";
import { isFromOwnPage } from "./post-route";

/** `id` is the election's. A route gets only those that its path has. */
type Path = Record<"id" | "contestId" | "format" | "name" | "printJobId" | "studyId" | "token", string>;
type RouteHandler = (request: Request, context: { params: Promise<object> }) => Promise<Response>;

async function sendOrRefuse(download: Promise<StreamedDownload>, request: Request): Promise<Response> {
  try {
    return sendDownload(await download, request);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Response(error.message, { status: error.status });
  }
}

/** A download lies below the page that offers it, except the record, which the audit page offers. */
function pageOffering({ url }: Request): string | undefined {
  const [page] = /^\/admin\/(elections\/[^/]+|studies)\/[^/]+/.exec(new URL(url).pathname) ?? [];
  return page?.replace(/\/record$/, "/audit");
}

type OfficialsWork = (actor: Actor, path: Path, request: Request) => Promise<StreamedDownload>;

/** For a download that leaves no trace, and so may be a plain link. */
export function unloggedDownloadRoute(work: OfficialsWork): RouteHandler {
  return async (request, { params }) => {
    const actor = await currentActor();
    if (!actor)
      return new Response(null, { status: 303, headers: { Location: signInPath(pageOffering(request)) } });
    return sendOrRefuse(work(actor, (await params) as Path, request), request);
  };
}

/** For a POST: every export is logged, so a prefetch or another site's link must not cause one. */
export function downloadRoute(work: OfficialsWork): RouteHandler {
  const serve = unloggedDownloadRoute(work);
  return async (request, context) =>
    isFromOwnPage(request)
      ? serve(request, context)
      : new Response("Download this from the election’s own page.", { status: 403 });
}

export function publicDownloadRoute(
  work: (path: Path, request: Request) => Promise<StreamedDownload>,
): RouteHandler {
  return async (request, { params }) => sendOrRefuse(work((await params) as Path, request), request);
}
