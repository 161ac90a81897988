import { expect, test } from "./fixtures";
import { Voter } from "./pages/voter";

test.use({ locale: "es-MX" });

test("a Spanish voter can switch language and keep their marks, and officials' pages stay English", async ({
  draft,
  voter,
  account,
  context,
}) => {
  const { id, codes, post, adminUrl } = await draft({ ballot: "approval" });
  await post("open");
  const { page } = voter;
  const html = page.locator("html");
  await page.goto(`/elections/${id}`);
  await expect(html).toHaveAttribute("lang", "es");
  await expect(voter.main).toContainText("Board: 2 escaños");
  await expect(page.getByText("Traducido por un modelo de IA")).toBeVisible();
  await voter.inspect("election-spanish");

  await page.goto(codes[0].link);
  await voter.approve("Birch");
  await voter.press("English");
  await expect(html).toHaveAttribute("lang", "en");
  await expect(page.getByRole("checkbox", { name: "Birch", exact: true })).toBeChecked();
  expect(page.url()).not.toContain(codes[0].code);
  await voter.press("Español");
  await voter.press("Revisar su papeleta");
  await expect(voter.main).toContainText("Birch");
  await voter.press("Emitir mi papeleta");
  await expect(voter.main.getByText(/^[0-9a-f]{64}$/)).toBeVisible();

  await context.addCookies(account.storageState.cookies);
  await page.goto(adminUrl);
  await expect(html).toHaveAttribute("lang", "en");
  await expect(voter.main).toContainText("Board: 2 seats");
  await expect(page.getByText("Traducido por un modelo de IA")).toBeHidden();
});

test("without JavaScript, switching language keeps the link's code and the marks", async ({
  draft,
  browser,
}) => {
  const { codes, post } = await draft({ ballot: "approval" });
  await post("open");
  const context = await browser.newContext({ javaScriptEnabled: false, locale: "en" });
  const voter = new Voter(await context.newPage());
  await voter.page.goto(codes[0].link);
  await voter.press("Español");
  await expect(voter.heading("Emita su voto")).toBeVisible();
  expect(voter.page.url()).toBe(codes[0].link);
  await voter.field("Código de votación").fill(codes[0].code);
  await voter.press("Continuar");
  await voter.approve("Cedar");
  await voter.press("English");
  await voter.review();
  await expect(voter.reviewedChoices).toHaveText([/Cedar/]);
  await context.close();
});
