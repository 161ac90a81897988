import { expect, test } from "./fixtures";

test("a schedule is confirmed in words, holds voters back, and is extended with a reason", async ({
  administrator: clerk,
  draft,
  voter,
}) => {
  const { codes, adminUrl } = await draft({ ballot: "approval" });
  const enter = async (label: string, date: string, time: string) => {
    await clerk.field(`${label} date`).fill(date);
    await clerk.field(`${label} time`).fill(time);
  };
  await clerk.page.goto(`${adminUrl}/schedule`);
  await clerk.field("Time zone").selectOption("America/New_York");
  await enter("Opening", "2099-10-30", "midnight");
  await enter("Closing", "2099-11-01", "1:30 am");
  await clerk.press("Check the schedule");
  await expect(clerk.problems).toContainText("Midnight could be either end of the day");
  await clerk.field("Opening time").fill("noon");
  await clerk.press("Check the schedule");
  await expect(clerk.problems).toContainText("comes twice");
  await clerk.inspect("schedule");
  await clerk.page.getByRole("radio", { name: "The second" }).check();
  await clerk.press("Check the schedule");
  await expect(clerk.main).toContainText("opens at noon on Friday 30 October 2099, New York time");
  await expect(clerk.main).toContainText("closes at the second 1:30 am (after the clocks go back)");
  await clerk.press("Save the schedule");
  await expect(clerk.heading("Checklist before opening")).toBeVisible();

  await clerk.openTab("Schedule");
  await expect(clerk.field("Time zone")).toHaveValue("America/New_York");
  await expect(clerk.field("Opening date")).toHaveValue("2099-10-30");
  await clerk.press("Check the schedule");
  await expect(clerk.main).toContainText("closes at the second 1:30 am (after the clocks go back)");
  await clerk.press("Save the schedule");

  await clerk.follow("Open voting");
  await expect(clerk.heading("Open voting?")).toBeVisible();
  await expect(clerk.main).toContainText("No invitations will go out");
  await clerk.press("Open voting on schedule");
  await expect(clerk.heading("Voting is scheduled")).toBeVisible();
  await voter.page.goto(codes[0].link);
  await expect(voter.heading("Voting has not opened yet")).toBeVisible();
  await expect(voter.main).toContainText("Voting opens at noon on Friday 30 October 2099");

  await clerk.follow("Extend voting");
  await enter("New closing", "2099-11-06", "end of day");
  await clerk.press("Check the new time");
  await clerk.field("Reason").fill("The letters went out late");
  await clerk.inspect("extend");
  await clerk.press("Extend voting");
  await expect(clerk.heading("Voting is scheduled")).toBeVisible();
  await voter.follow("Go to the election’s page");
  await expect(voter.main).toContainText("closes at the end of Friday 6 November 2099, New York time");
  await clerk.openTab("Log");
  await expect(clerk.main).toContainText("Reason: The letters went out late");
});

test("a ballot marked before a withdrawal is cast, and its receipt says who withdrew", async ({
  administrator: clerk,
  draft,
  voter,
}) => {
  const { codes, post, adminUrl } = await draft({ ballot: "ranked" });
  await post("open");
  await voter.page.goto(codes[0].link);
  await voter.tap("Alder", "Birch");
  await voter.review();

  await clerk.page.goto(adminUrl);
  await clerk.follow("Withdraw a candidate");
  await clerk.follow("Alder");
  await clerk.field("Reason").fill("Moved away");
  await clerk.inspect("withdraw");
  await clerk.press("Withdraw the candidate");
  await expect(clerk.heading("Voting is open")).toBeVisible();

  await voter.cast();
  await expect(voter.main).toContainText("Alder has withdrawn");
  await voter.inspect("receipt-withdrawn");
  await clerk.closeVoting();
  await expect(clerk.winners("Board").filter({ hasText: "Birch" })).toHaveCount(1);
  await expect(clerk.winners("Board").filter({ hasText: "Alder" })).toHaveCount(0);
});

test("a receipt shows the tracker and a paper mark, and the overview says what the count waits for", async ({
  administrator: clerk,
  token,
  request,
  voter,
}) => {
  const headers = { Authorization: `Bearer ${token}` };
  const post = async (path: string, data?: unknown) =>
    (await request.post(`/api/v1/elections${path}`, { headers, data, failOnStatusCode: true })).json();
  const { id } = await post("", {
    title: "Board election",
    acceptsPaper: true,
    trackers: true,
    ballotsAudience: "public",
    contests: [{ candidates: [{ name: "Alder" }, { name: "Birch" }], levels: [{ name: "Chair", seats: 1 }] }],
  });
  await post(`/${id}/voters`, Buffer.from("Name\nAnn\nBen\n"));
  await post(`/${id}/open`);
  const { codes } = await post(`/${id}/codes`);
  await clerk.page.goto(`/admin/elections/${id}/paper/voters`);
  await clerk.field("Voters who voted on paper").fill(codes[0].name);
  await clerk.press("Mark these voters");
  await expect(clerk.main).toContainText("1 voter marked");

  await voter.page.goto(codes[0].link);
  await voter.review();
  await voter.cast();
  await expect(voter.main).toContainText("This ballot is set aside");
  const tracker = voter.page.getByRole("region", { name: "Your tracker" }).locator("code");
  await expect(tracker).toHaveText(/^[0-9a-f]{32}$/);
  await voter.inspect("receipt-set-aside");

  await clerk.page.goto(`/admin/elections/${id}`);
  await clerk.follow("Close voting");
  await clerk.press("Close voting");
  await expect(clerk.main).toContainText("yet to say that all paper ballots are in");
  await expect(clerk.main).toContainText("1 of 2 voters voted");
  await clerk.inspect("overview-waiting");
  await clerk.follow("Go to the paper ballots");
  await expect(clerk.page).toHaveURL(/\/paper$/);
});
