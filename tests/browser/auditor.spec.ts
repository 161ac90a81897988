import { expect, test } from "./fixtures";
import { Official } from "./pages/official";

test("an auditor reads the result, the ballots and the log, and can change nothing", async ({
  administrator: clerk,
  draft,
  page,
  server,
}) => {
  const { adminUrl, codes, contestIds, post } = await draft({ ballot: "ranked" });
  await clerk.page.goto(`${adminUrl}/people`);
  await clerk.field("Email address").fill("auditor@example.org");
  await clerk.press("Invite");
  const link = await clerk.main.getByRole("status").locator("code").innerText();
  await expect(clerk.rows("Officials")).toHaveCount(2);
  await clerk.inspect("auditors");

  const auditor = new Official(page);
  await auditor.acceptLink(link);
  await expect(auditor.main.getByRole("link")).toHaveText(["Board election"]);
  for (const route of ["codes/download", "voters/upload"]) {
    const headers = { Origin: server.url };
    const answer = await page.request.post(`${adminUrl}/${route}`, {
      headers,
      multipart: { list: "Voter 4" },
    });
    expect(await answer.text()).toMatch(/administrator/i);
    expect(answer.ok()).toBe(false);
  }

  await post("open");
  for (const [index, ranking] of [
    [3, 1],
    [1, 2],
    [3, 4],
  ].entries()) {
    await post("ballots", { code: codes[index].code, choices: { [contestIds[0]]: ranking } });
  }
  await page.goto(`${adminUrl}/ballots`);
  await expect(auditor.main).toContainText("The ballots stay sealed");
  await post("close");

  await page.goto(`${adminUrl}/results`);
  await expect(auditor.winners("Board")).toHaveText(["Alder", "Cedar"]);
  await expect(auditor.main.getByRole("button")).toHaveText([
    "Print the result",
    "Spreadsheet (CSV)",
    "JSON",
    "NIST SP 1500-100",
  ]);
  await expect(auditor.main.getByRole("link")).toHaveText(["Overview", "Results", "Ballots", "Log"]);

  await auditor.openTab("Ballots");
  await expect(auditor.rows("Stored ballots").locator("td:last-child")).toHaveText([
    "1. Alder · 2. Birch",
    "1. Cedar · 2. Alder",
    "1. Cedar · 2. Damson",
  ]);
  await expect(auditor.main).not.toContainText("Voter 1");
  await auditor.inspect("ballots");

  await auditor.openTab("Log");
  await expect(auditor.main).toContainText("is unbroken");
  await expect(auditor.rows("Log").filter({ hasText: "Voting codes shown or downloaded" })).toHaveCount(1);
  await auditor.inspect("log");

  for (const path of ["edit", "voters", "codes", "people", "vacancy", "confirm/certify"]) {
    expect((await page.goto(`${adminUrl}/${path}`))?.status(), path).toBe(404);
  }
  await auditor.inspect("not-found");
  await page.goto(link);
  await expect(auditor.heading("This link no longer works")).toBeVisible();
});
