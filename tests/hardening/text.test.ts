import { expect, test } from "vitest";
import { sendDownload } from "@/app/_support/download";
import { downloadName } from "@/lib/platform/download";
import { codesToCsv } from "@/lib/voters/code-files";
import type { VoterCode } from "@/lib/voters/types";

const TITLE = '../Año "1"\r\nSet-Cookie: a=b;\u202e.exe';

test("a title cannot add a folder, an extension or a header to a download", () => {
  const fileName = downloadName(TITLE, "log.csv");
  const { headers } = sendDownload({ fileName, mediaType: "text/csv", pieces: [], notes: [TITLE] });
  expect(headers.get("Content-Disposition")).toBe(
    `attachment; filename="a_o-1-set-cookie-a-b-exe-log.csv"; filename*=UTF-8''a%C3%B1o-1-set-cookie-a-b-exe-log.csv`,
  );
  expect(headers.get("Plenum-Notes")).toBe('../A?o "1"??Set-Cookie: a=b;?.exe');
});

test.each([
  ["@SUM(D:D)", "'@SUM(D:D),"],
  ["Ann;=D2", '"Ann;=D2",'],
  ["Ann\t=D2", '"Ann\t=D2",'],
])("the name %j stays text beside the voting codes", (name, start) => {
  expect(codesToCsv([{ name } as VoterCode], false).slice(0, start.length)).toBe(start);
});
