import { test as base, expect } from "@playwright/test";
import { withInstallation, type Installation } from "@/tests/support/browser-test";
import { startOidcProvider } from "@/tests/support/oidc";
import { linkIn, startSmtp, type Smtp } from "@/tests/support/smtp";
import { Official } from "./pages/official";
import { startBundle } from "./pages/returns";
import { Screen } from "./pages/screen";
import { Voter } from "./pages/voter";

const CANDIDATES = {
  Council: ["Alder", "Birch", "Cedar", "Damson"],
  North: ["Oak", "Pine", "Rowan"],
  South: ["Spruce", "Teak", "Willow"],
};

// Rankings are candidate numbers, best first. Cyd then votes on paper, and so does Fay, who has no email.
const ONLINE = [
  { name: "Ann", ward: "North", council: "1 2 3 4", local: "1 3 2" },
  { name: "Ben", ward: "North", council: "1 2 3 4", local: "2 1 3" },
  { name: "Cyd", ward: "North", council: "2 1 3 4", local: "1 3 2" },
  { name: "Dee", ward: "South", council: "1 2 3 4", local: "1 3 2" },
  { name: "Eve", ward: "South", council: "2 4 1 3", local: "2 1 3" },
] as const;
const PAPER = { Council: "4 3 2 1\n4 3 2 1", North: "2 3 1", South: "2 3 1" };

// Worked out without Plenum. A voter costs 0 for a first choice, 1 for a second, and so on, and the least total wins.
// Council, three voters a seat: Alder and Damson cost 1, for Eve. Without Alder, Ann, Ben and Dee cost at least 3,
// and without Damson the paper ballots cost at least 2. With no paper, Alder and Birch would win.
// North: Pine 2, Oak 3, Rowan 4. Oak would win with no paper, or if Cyd's online ballot were counted.
// South: Teak 2, Spruce 3, Willow 4. Spruce would win with no paper.
const WINNERS = { Council: ["Alder", "Damson"], North: ["Pine"], South: ["Teak"] };

const TRUSTEES = ["Tam", "Uma", "Val"];

const addressOf = (name: string) => `${name.toLowerCase()}@example.org`;

interface Town {
  server: Installation;
  smtp: Smtp;
  oidc: Awaited<ReturnType<typeof startOidcProvider>>;
}

const test = base.extend<{ town: Town }>({
  town: async ({}, provide) => {
    const [smtp, oidc] = await Promise.all([startSmtp(), startOidcProvider()]);
    await withInstallation((server) => provide({ server, smtp, oidc }), {
      ...oidc.settings,
      SMTP_URL: smtp.url,
    });
    await Promise.all([smtp.stop(), oidc.stop()]);
  },
});

test("a two-ward election with mail, single sign-on, paper ballots and 2-of-3 trustees", async ({
  town,
  page,
  browser,
}) => {
  const { server, smtp, oidc } = town;
  const clerk = new Official(page);
  const outside = await browser.newContext();
  const voter = new Voter(await outside.newPage());
  const trustee = new Screen(await outside.newPage());
  const shares = new Map<string, string>();
  let overview = "";

  async function mailTo(name: string, subject: string) {
    const find = () => smtp.to(addressOf(name)).find((message) => message.subject.startsWith(subject));
    await expect.poll(find, { message: `“${subject}” to ${name}` }).toBeDefined();
    return find()!;
  }

  async function openTrusteeLink(name: string) {
    await trustee.page.goto("about:blank");
    await trustee.page.goto(linkIn(await mailTo(name, "Your link as a trustee")));
  }

  async function returnShare(owner: string) {
    await trustee.field("Your share").fill(shares.get(owner)!);
    await trustee.press("Return my share");
  }

  async function expectCountToWait({ paper }: { paper: boolean }) {
    await page.goto(`${overview}/results`);
    await expect(clerk.heading("The count is waiting")).toBeVisible();
    await expect(clerk.main).toContainText("share");
    await expect(clerk.main.getByText("all paper ballots are in")).toHaveCount(paper ? 1 : 0);
  }

  await test.step("the clerk signs in through the town's provider", async () => {
    await server.addAdministrator("clerk@example.org");
    oidc.signInAs("clerk@example.org");
    await page.goto(`${server.url}/sign-in`);
    await clerk.press("Sign in with Town Hall");
    await expect(clerk.heading("Elections")).toBeVisible();
  });

  await test.step("sets up the contests and the roll", async () => {
    await clerk.follow("New election");
    await clerk.startDraft("Board", "Town election");
    await expect(clerk.main).toContainText("Changes are saved as you type");
    await clerk.unfold("A title of its own");
    await clerk.fillContest("Council", "", CANDIDATES.Council, "2");
    for (const ward of ["North", "South"]) {
      await clerk.addContest();
      await clerk.fillContest(ward, ward, CANDIDATES[ward], "1");
    }
    await clerk.follow("3 Options");
    await clerk.unfold("Take paper ballots");
    await clerk.field("How codes reach voters").selectOption("Plenum emails them");
    await clerk.field("Paper ballots").selectOption("Take paper as well");
    await clerk.unfold("Change how ballots are sealed");
    await clerk.field("Where a ballot is sealed").selectOption("Server only");
    await clerk.press("Save the draft");
    await expect(clerk.heading("Next: add the voters")).toBeVisible();
    overview = page.url();

    await clerk.follow("Add voters");
    const rows = ONLINE.map(({ name, ward }) => `${name},${addressOf(name)},${ward}`);
    await clerk.pasteVoters(["Name,Email,Ward", ...rows, "Fay,,South"]);
    await expect(clerk.main).toContainText("6 voters added");
  });

  await test.step("voting cannot open until each trustee has proved their share", async () => {
    await clerk.openTab("Trustees");
    await page
      .getByRole("textbox", { name: "Trustees" })
      .fill(TRUSTEES.map((name) => `${name}, ${addressOf(name)}`).join("\n"));
    await clerk.field("Shares needed").fill("2");
    await clerk.press("Appoint the trustees");
    await expect(clerk.rows("Trustees")).toHaveCount(3);
    for (const name of TRUSTEES) {
      await page.goto(overview);
      await expect(clerk.heading("Next: see to the trustees")).toBeVisible();
      await openTrusteeLink(name);
      await trustee.press("Collect my share");
      shares.set(name, await trustee.main.locator("code").innerText());
      await trustee.press("I have saved it");
      await trustee.field("Your share").fill(shares.get(name)!);
      await trustee.press("Confirm my share");
      await expect(trustee.main).toContainText("Your share is confirmed");
    }
  });

  await test.step("opening sends the invitations, and the clerk mends a failed one", async () => {
    smtp.refuse.recipient = (address) => (address === addressOf("Dee") ? "552 Mailbox full" : undefined);
    await page.goto(overview);
    await clerk.follow("Open voting");
    await expect(clerk.main).toContainText("Invitations will go by email to 5 voters");
    await clerk.press("Open voting now");
    await clerk.follow("Follow the mail");
    await expect(clerk.rows("Delivery").first()).toContainText(/Dee.*Invitation: failed.*552 Mailbox full/);
    await clerk.inspect("mail");
    smtp.refuse = {};
    await clerk.press("Retry 1 failed message");
    await mailTo("Dee", "Vote now");
  });

  await test.step("a scanner follows one link, and another voter asks for theirs again", async () => {
    const scanner = new Voter(await outside.newPage());
    await scanner.page.goto(linkIn(await mailTo("Ann", "Vote now")));
    await expect(scanner.main).toContainText("Ballot for Ann");
    await scanner.page.close();

    await voter.page.goto(`${overview.replace("/admin", "")}/link`);
    await voter.field("Email address").fill(addressOf("Ben"));
    await voter.press("Send my link");
    await expect(voter.main).toContainText("If that address is on the voter roll");
    await voter.inspect("link-request");
    expect(linkIn(await mailTo("Ben", "Your voting link"))).toBe(linkIn(await mailTo("Ben", "Vote now")));
  });

  await test.step("voters vote from their mail, and see only their own ward", async () => {
    const rank = (contest: keyof typeof CANDIDATES, ranking: string) =>
      voter.tap(...ranking.split(" ").map((number) => CANDIDATES[contest][Number(number) - 1]));
    for (const { name, ward, council, local } of ONLINE) {
      if (name === "Eve") {
        await page.reload();
        await clerk.press("Remind 1 voter");
      }
      await voter.page.goto(linkIn(await mailTo(name, name === "Eve" ? "Reminder" : "Vote now")));
      await expect(voter.main).toContainText(`Ballot for ${name}`);
      await expect(voter.main).toContainText("Contest 1 of 2");
      await expect(voter.main).not.toContainText("You have already voted");
      await rank("Council", council);
      await voter.press("Next contest");
      await rank(ward, local);
      await voter.review();
      await expect(voter.main).not.toContainText(ward === "North" ? "South" : "North");
      const receipt = await voter.cast();
      expect((await mailTo(name, "Your ballot was received")).text).toContain(receipt);
    }
  });

  await test.step("two voters are marked as voting on paper, and voting closes", async () => {
    await clerk.openTab("Paper");
    await clerk.follow("Mark voters");
    await clerk.field("Voters who voted on paper").fill("Cyd\nFay");
    await clerk.press("Mark these voters");
    await expect(clerk.main).toContainText("2 voters marked");
    await mailTo("Cyd", "You are marked as having voted on paper");

    await page.goto(overview);
    await clerk.follow("Close voting");
    await clerk.press("Close voting");
    await expect(clerk.heading("Voting has closed")).toBeVisible();
    await expectCountToWait({ paper: true });
  });

  await test.step("a wrong share is named, and one right share is not enough", async () => {
    await openTrusteeLink("Tam");
    await returnShare("Uma");
    await expect(trustee.problems).toContainText("That is the share of Uma, not of Tam");
    await returnShare("Tam");
    await expect(trustee.main).toContainText("Your share is returned");

    for (const [contest, ballots] of Object.entries(PAPER)) {
      await startBundle(clerk, overview, `${contest} box`, `Only ${contest}`);
      await expect(clerk.main).toContainText(CANDIDATES[contest][0]);
      await page.getByRole("textbox", { name: "Ballots", exact: true }).fill(ballots);
      await clerk.press("Seal the batch");
      await expect(clerk.main).toContainText("is sealed");
    }
    await clerk.follow("Back to the paper ballots");
    await clerk.press("All paper is in");
    await expect(page.getByRole("button", { name: "All paper is in" })).toHaveCount(0);
    await expectCountToWait({ paper: false });
  });

  await test.step("the second share starts the count, and the clerk certifies", async () => {
    await openTrusteeLink("Val");
    await returnShare("Val");
    await expect(trustee.heading(/Your share is returned|The ballots have been opened/)).toBeVisible();
    await page.reload();
    for (const [level, names] of Object.entries(WINNERS))
      await expect(clerk.winners(level)).toHaveText(names);
    await clerk.certify();
    await voter.page.goto(overview.replace("/admin", ""));
    await expect(voter.main).toContainText(
      "6 of 6 eligible voters voted (100%). 4 voted online and 2 on paper.",
    );
    await voter.seeDetails();
    for (const [level, names] of Object.entries(WINNERS))
      await expect(voter.winners(level)).toHaveText(names);
  });

  const secrets = [
    ...shares.values(),
    ...smtp.inbox.flatMap((message) => linkIn(message).split("#").slice(1)),
  ];
  expect(secrets.filter((secret) => server.output().includes(secret))).toEqual([]);
  await outside.close();
});
