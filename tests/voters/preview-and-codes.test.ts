import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { listLog } from "@/lib/audit";
import {
  clearRoll,
  downloadCodes,
  editVoter,
  exportCodes,
  importRoll,
  listVoters,
  previewRoll,
  printLetters,
  summariseRoll,
} from "@/lib/voters";
import { useDatabase } from "@/tests/support/database";
import { draftElection } from "@/tests/support/elections";

useDatabase();

async function textOf(download) {
  let text = "";
  for await (const piece of (await download).pieces) text += piece;
  return text;
}

test("a preview saves nothing and finds what the import then finds", async () => {
  const { admin, id } = await draftElection();
  const roll = "Name,E-mail,Ward\nAnn,ann@example.org,N\nAgain, ANN@example.org ,N\nBo,bo@,S\nCy,,S";
  const { toAdd, withoutEmail, firstRows, columns, ...findings } = await previewRoll(admin, id, roll);
  expect([toAdd, withoutEmail, firstRows.map(({ line }) => line)]).toEqual([2, 1, [2, 5]]);
  expect(columns).toContainEqual({ heading: "Ward", field: "group" });
  expect((await listVoters(admin, id)).total).toBe(0);
  expect(await importRoll(admin, id, roll)).toEqual({ added: 2, ...findings });
  await clearRoll(admin, id);
  expect((await listVoters(admin, id)).total).toBe(0);
});

test("a search ignores accents, case and word order, and follows an edit", async () => {
  const { admin, id } = await draftElection();
  await importRoll(admin, id, "Name,Ward\nZoë O’Brien,N\nŁukasz Weiß,S\nZoe Ray,S");
  const find = async (request) => (await listVoters(admin, id, request)).items.map(({ name }) => name);
  expect(await find({ search: "ZOÉ" })).toEqual(["Zoë O’Brien", "Zoe Ray"]);
  expect(await find({ search: "obrien, zoe" })).toEqual(["Zoë O’Brien"]);
  expect(await find({ search: "lukasz weiss" })).toEqual(["Łukasz Weiß"]);
  expect(await find({ search: "zoe", group: "S" })).toEqual(["Zoe Ray"]);
  await editVoter(admin, id, (await listVoters(admin, id)).items[2].id, { name: "José Ray" });
  expect(await find({ search: "jose" })).toEqual(["José Ray"]);
});

test("a weight is rare until five voters share it", async () => {
  const { admin, id } = await draftElection();
  const roll = (weights, from) =>
    `ID,Weight\n${weights.map((weight, index) => `${from + index},${weight}`).join("\n")}`;
  const { warnings } = await importRoll(admin, id, roll([1, 1, 1, 1, 1, 7, 7, 7, 7], 1));
  expect(warnings).toEqual([expect.stringContaining("have the weight 7,")]);
  expect((await summariseRoll(admin, id)).warnings).toEqual(warnings);
  expect((await importRoll(admin, id, roll([7], 10))).warnings).toEqual([]);
});

test("files and batches of letters hold each voter once, in the roll's order", async () => {
  const { admin, id } = await draftElection();
  expect(JSON.parse(await textOf(downloadCodes(admin, id, "json")))).toEqual({ codes: [] });
  const references = Array.from({ length: 2003 }, (_, index) => `M${index}`);
  await importRoll(
    admin,
    id,
    `ID,Address\n${references.map((reference) => `${reference},"1 High St\nTown"`).join("\n")}`,
  );

  const letters = await printLetters(admin, id, { batch: 11 });
  expect((await listLog(admin, id)).items.at(-1)).toMatchObject({
    action: "letters.printed",
    details: { codes: 3 },
  });
  const { codes } = JSON.parse(await textOf(downloadCodes(admin, id, "json")));
  expect(codes.map(({ reference }) => reference)).toEqual(references);
  expect(letters).toMatchObject(codes.slice(2000));
  expect(letters[0].text.greeting).toBe("Dear voter,");
  expect(await exportCodes(admin, id, { skip: 1, take: 2 })).toEqual(codes.slice(1, 3));
  const rows = parse<Record<string, string>>(await textOf(downloadCodes(admin, id, "csv")), {
    bom: true,
    columns: true,
  });
  expect(rows.map(({ Code, Address }) => Code + Address)).toEqual(
    codes.map(({ code }) => `${code}1 High St\nTown`),
  );
});
