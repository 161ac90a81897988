import { among, refuseField } from "@/app/_support/attempt";
import { locateLevel, readLevels } from "@/app/_support/election-input";
import { chosenFile, handleUpload } from "@/app/_support/post-route";
import { textOf } from "@/components/forms/form-state";
import { createCountOnlyElection } from "@/lib/elections";

export function POST(request: Request): Promise<Response> {
  return handleUpload(
    request,
    async (actor, data) => {
      const file = chosenFile(data) ?? refuseField("file", "Choose a ballot file.");
      const levels = readLevels(data, "levels");
      const election = await createCountOnlyElection(actor, {
        bytes: new Uint8Array(await file.arrayBuffer()),
        fileName: file.name,
        title: textOf(data, "title").trim() || undefined,
        ballot: textOf(data, "ballot"),
        levels: levels.length > 0 ? levels : undefined,
        resultsAudience: textOf(data, "resultsAudience"),
      });
      return election.id;
    },
    (data) => (path) => locateLevel(data, path) ?? (among("title", "ballot")(path) || "file"),
  );
}
