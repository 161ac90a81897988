import { refuseField } from "@/app/_support/attempt";
import { locateInElection, readPostedRules } from "@/app/_support/election-input";
import { chosenFile, handleUpload } from "@/app/_support/post-route";
import { textOf } from "@/components/forms/form-state";
import { createCountOnlyElection } from "@/lib/elections";

export function POST(request: Request): Promise<Response> {
  return handleUpload(
    request,
    async (actor, data) => {
      const file = chosenFile(data) ?? refuseField("file", "Choose a ballot file.");
      const election = await createCountOnlyElection(actor, {
        bytes: new Uint8Array(await file.arrayBuffer()),
        fileName: file.name,
        title: textOf(data, "title").trim() || undefined,
        ...readPostedRules(data),
        resultsAudience: textOf(data, "resultsAudience"),
      });
      return election.id;
    },
    (data) => (path) => locateInElection(data)(path) || "file",
  );
}
