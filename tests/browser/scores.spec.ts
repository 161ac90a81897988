import { expect, test } from "./fixtures";

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled, hasTouch: true });

    test("ratings, spread votes and a limited ranking are cast and stored", async ({
      administrator,
      draft,
      voter,
    }) => {
      const { codes, post, adminUrl, contestIds } = await draft(
        { title: "Rated", ballot: "rating" },
        { title: "Spread", ballot: "cumulative", votes: 5 },
        { title: "Limited", ballot: "ranked", maxMarks: 1 },
      );
      const { page } = voter;
      const inspect = (name: string) => javaScriptEnabled && voter.inspect(name);
      const left = voter.main.getByRole("status").first();
      const rating = (name: string, score: string) =>
        page.getByRole("group", { name, exact: true }).getByRole("radio", { name: score, exact: true });
      await post("open");
      await page.goto("/vote");
      await voter.enterCode(codes[0].code);

      await rating("Cedar", "10").tap();
      await rating("Alder", "0").focus();
      await page.keyboard.press("ArrowRight");
      await page.keyboard.press("ArrowRight");
      await inspect("ballot-rating");
      await voter.press("Next contest");

      await expect(left).toHaveText("5 of 5 votes left");
      await page.getByRole("button", { name: "One more vote for Alder" }).tap();
      await expect(left).toHaveText("4 of 5 votes left");
      await voter.field("Birch").fill("2.5");
      await voter.press("Next contest");
      await expect(voter.problems).toContainText("Give Birch a whole number from 0 to 5.");
      await voter.field("Birch").fill("5");
      if (!javaScriptEnabled) await voter.field("Birch").press("Enter");
      await expect(left).toHaveText("1 vote too many");
      await voter.press("Next contest");
      await expect(voter.problems).toContainText("Take back 1.");
      await voter.press("One vote fewer for Birch");
      await expect(left).toHaveText("0 of 5 votes left");
      await voter.press("One vote fewer for Birch");
      await expect(left).toHaveText("1 of 5 votes left");
      await inspect("ballot-cumulative");
      await voter.press("Next contest");

      await voter.tap("Damson", "Birch");
      await expect(left).toHaveText("1 choice too many");
      await voter.press("Review your ballot");
      await expect(voter.problems).toContainText("Mark no more than 1 candidate.");
      await voter.tap("Damson");
      await voter.review();
      await expect(voter.reviewedChoices).toHaveText([
        "Cedar 10 out of 10",
        "Alder 2 out of 10",
        "Birch 3 votes",
        "Alder 1 vote",
        "1Birch",
      ]);
      await expect(voter.main).toContainText("You have not used 1 of your 5 votes.");
      await inspect("review-scores");
      if (javaScriptEnabled) {
        await page.goBack();
        await expect(page.getByRole("button", { name: "Birch, choice 1" })).toBeVisible();
        await page.goBack();
        await expect(voter.field("Birch")).toHaveValue("3");
        await voter.press("Next contest");
        await voter.review();
      }
      await voter.press("Change Rated");
      await expect(rating("Cedar", "10")).toBeChecked();
      for (const next of ["Spread", "Limited"]) {
        await voter.press("Next contest");
        await expect(voter.heading(next)).toBeVisible();
      }
      await voter.review();
      await voter.cast();

      await post("close");
      await administrator.page.goto(`${adminUrl}/results`);
      await expect(administrator.heading("Rated: who is elected")).toBeVisible();
      for (const [index, marks] of ["Cedar: 10 · Alder: 2", "Birch: 3 votes · Alder: 1 vote"].entries()) {
        await administrator.page.goto(`${adminUrl}/ballots?contest=${contestIds[index]}`);
        await expect(administrator.rows("Stored ballots").locator("td:last-child")).toHaveText([marks]);
      }
    });
  });
}
