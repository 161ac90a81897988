import type { Page } from "@playwright/test";
import { expect, test } from "@/tests/support/browser-test";

const PASSWORD = "correct horse battery";

async function submit(page: Page, fields: Record<string, string>) {
  for (const [type, value] of Object.entries(fields)) {
    for (const input of await page.locator(`input[type=${type}]:not([readonly]):visible`).all())
      await input.fill(value);
  }
  await page.locator("input[type=password]").last().press("Enter");
}

for (const host of ["localhost", "127.0.0.1"]) {
  test(`signs in and out on ${host}, and a copied cookie dies with the session`, async ({ page, server }) => {
    const origin = server.url.replace("localhost", host);
    const email = `clerk@${host}.example.org`;
    await page.goto((await server.addAdministrator(email)).replace(server.url, origin));
    await submit(page, { password: PASSWORD });
    await expect(page).toHaveURL(`${origin}/admin`);

    const cookies = await page.context().cookies();
    expect(cookies.find(({ name }) => name.startsWith("plenum-session"))).toMatchObject({
      httpOnly: true,
      sameSite: "Lax",
    });
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(page).not.toHaveURL(`${origin}/admin`);
    await page.context().addCookies(cookies);
    await page.goto(`${origin}/admin`);
    await expect(page).toHaveURL(`${origin}/sign-in`);

    await submit(page, { email, password: "not the password" });
    await expect(page.getByRole("main").getByRole("alert")).toContainText(/password/i);
    await submit(page, { email, password: PASSWORD });
    await expect(page).toHaveURL(`${origin}/admin`);
  });
}
