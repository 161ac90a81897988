import { writeFile } from "node:fs/promises";
import { lettered, scattered } from "@/tests/count/elections";
import { plenum } from "@/tests/support/server";
import { expect, test } from "./fixtures";

/** Goes before each script, and speaks only in a worker. The script keeps its headers, and so its policy. */
const WATCH = `if (typeof document === "undefined") self.watched ??= WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, parts) {
    const made = new Instance(...parts);
    if (made.exports.excess) console.log("quick walk");
    return made;
  },
});`;

test("the page checks a long walk in WebAssembly, which only its worker's policy allows", async ({
  page,
}, testInfo) => {
  const [file, record] = ["ballots.blt", "record.zip"].map((name) => testInfo.outputPath(name));
  const ballots = scattered(18, 300, 9).ballots.map(({ candidates }) => `1 ${candidates.join(" ")} 0`);
  const names = lettered(18).map(({ name }) => `"${name}"`);
  await writeFile(file, ["18 7", ...ballots, "0", ...names, '"No structure"'].join("\n"));
  expect((await plenum(["count", file, "--record", record])).status).toBe(0);

  const said: string[] = [];
  page.on("console", (message) => said.push(message.text()));
  await page.context().route("**/_next/static/**/*.js*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: WATCH + (await response.text()) });
  });
  await page.goto("/verify", { waitUntil: "networkidle" });
  await page.getByLabel("The record (zip)").setInputFiles(record);
  await expect(page.getByRole("main")).toContainText("Every check passed");
  expect(said).toContain("quick walk");
});
