import { expect, test } from "./fixtures";

test("a clerk previews a roll, prints letters, and corrects an address in the log's sight", async ({
  administrator: clerk,
  draft,
  email,
  request,
}) => {
  const { adminUrl, contestIds, post } = await draft({ ballot: "ranked" });
  await clerk.page.goto(`${adminUrl}/voters`);
  await clerk.chooseFile(
    "roll.csv",
    'Name,Email,Address,Ward\nZoë Lee,zoe@example.org,"1 High Street\nNorthtown",North\nAgain,ZOE@example.org\nBroken,nobody\n',
  );
  await clerk.press("Preview");
  await expect(clerk.rows("1 duplicate skipped")).toHaveText([/^4Again/]);
  await expect(clerk.rows("1 row rejected")).toHaveText([/^5Broken/]);
  await expect(clerk.rows("Voters")).toHaveCount(3);
  await clerk.inspect("roll-preview");
  await clerk.press("Add 1 voter");
  await expect(clerk.rows("Voters")).toHaveCount(4);

  await clerk.openTab("Codes");
  await clerk.follow("Print letters");
  await clerk.press("Make the letters");
  const letters = clerk.main.getByRole("article");
  await expect(letters).toHaveCount(4);
  await expect(letters.last().getByRole("img", { name: "QR code" }).locator("svg")).toBeVisible();
  const code = await letters.last().locator("code").innerText();
  await clerk.inspect("letters");
  expect((await clerk.page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(4);

  const vote = () =>
    request.post(`/api/v1/elections/${adminUrl.split("/").at(-1)}/ballots`, {
      data: { code, choices: { [contestIds[0]]: [1] } },
    });
  await post("open");
  await expect(await vote()).toBeOK();
  await clerk.page.goto(`${adminUrl}/voters`);
  await clerk.field("Name, address or ID").fill("lee zoe");
  await clerk.press("Search");
  await expect(clerk.rows("Voters")).toHaveText([/Zoë Lee.*Yes/]);
  await clerk.follow("Zoë Lee");
  await clerk.field("Email").fill(email);
  await clerk.press("Save the entry");
  await expect(clerk.problems).toContainText("Give a reason");
  await clerk.field("Reason").fill("Asked by phone");
  await clerk.press("Save the entry");
  await expect(clerk.rows("Changes to the roll")).toHaveCount(1);
  await expect(clerk.field("Email")).toHaveValue(email);
  await expect(await vote()).not.toBeOK();
  await clerk.field("Reason for a new code").fill("Letter lost");
  await clerk.press("Replace the code");
  await expect(clerk.rows("Changes to the roll")).toHaveCount(2);
  await clerk.inspect("voter");

  await clerk.page.goto(`${adminUrl}/voters/new`);
  await clerk.field("Name").fill("Late Comer");
  await clerk.field("Reason").fill("Left off by mistake");
  await clerk.inspect("voter-new");
  await clerk.press("Add the voter");
  await clerk.follow("Print this voter’s letter");
  await clerk.press("Make the letter");
  await expect(letters).toHaveText([/Dear Late Comer/]);

  await clerk.page.goto(`${adminUrl}/log`);
  await clerk.inspect("roll-log");
  await clerk.follow("See the flagged changes");
  await expect(clerk.rows("Changes to the roll")).toHaveCount(2);
  await expect(clerk.rows("Changes to the roll").last()).toContainText(`from zoe@example.org to ${email}`);
  await expect(clerk.rows("Changes to the roll").last()).toContainText("The new address is an official’s.");
  await clerk.inspect("roll-changes");
});
