import { expect, test } from "@/tests/support/browser-test";

test("voters' pages are not kept, framed or named as a referrer, and run no injected script", async ({
  page,
}) => {
  for (const path of ["/vote/link", "/vote"]) {
    const response = (await page.goto(path))!;
    expect(response.headers()).toMatchObject({
      "cache-control": expect.stringContaining("no-store"),
      "referrer-policy": "no-referrer",
      "x-frame-options": "DENY",
      "x-content-type-options": "nosniff",
    });
  }
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="document.title = 1">');
      }),
  );
  expect(blocked).toBe("script-src-attr");
});

test("the page that counts in the browser never tries eval", async ({ page }) => {
  await page.addInitScript(() =>
    document.addEventListener(
      "securitypolicyviolation",
      (event) => (sessionStorage.blocked = event.blockedURI),
    ),
  );
  await page.goto("/try");
  await expect(page.getByRole("list", { name: "Mayor", exact: true })).toBeVisible();
  expect(await page.evaluate(() => sessionStorage.blocked)).toBeUndefined();
});

test("a server action is refused when another site's page sends it", async ({ request }) => {
  const response = await request.post("/vote", {
    headers: { Origin: "https://other.test" },
    multipart: { a: "b" },
  });
  expect([response.status(), await response.text()]).toEqual([403, expect.stringContaining("own pages")]);
});
