import { expect, test } from "./fixtures";

test("with no mail server, the pages say so and point to letters", async ({
  administrator,
  draft,
  voter,
}) => {
  const { id, adminUrl, post } = await draft({});
  await post("open");
  await voter.page.goto(`/elections/${id}/link`);
  await expect(voter.main).toContainText("This election does not send links by email.");

  await administrator.page.goto(`${adminUrl}/mail`);
  await expect(administrator.main).toContainText("This server cannot send mail");
  await expect(administrator.main).toContainText("print letters or download a mail-merge file");
  await administrator.inspect("mail-no-server");
  await administrator.follow("Codes page");
  await expect(administrator.page).toHaveURL(`${adminUrl}/codes`);
});
