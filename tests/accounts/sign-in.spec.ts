import { Official, PASSWORD } from "@/tests/browser/pages/official";
import { expect, test, withInstallation } from "@/tests/support/browser-test";
import { startOidcProvider } from "@/tests/support/oidc";
import { linkIn, startSmtp } from "@/tests/support/smtp";

const EMAIL = "clerk@example.org";

test("signs in by OIDC, resets a password by mail, and ends a session from another browser", async ({
  browser,
}) => {
  const [oidc, smtp] = await Promise.all([startOidcProvider(), startSmtp()]);
  const [office, home] = [new Official(await browser.newPage()), new Official(await browser.newPage())];
  await withInstallation(
    async (server) => {
      await server.addAdministrator(EMAIL);
      await office.page.goto(`${server.url}/sign-in`);
      oidc.signInAs("stranger@example.org");
      await office.press("Sign in with Town Hall");
      await expect(office.problems).toContainText("has no account here");
      await office.inspect("sign-in-refused");
      oidc.signInAs(EMAIL);
      await office.press("Sign in with Town Hall");
      await expect(office.heading("Elections")).toBeVisible();

      await home.page.goto(`${server.url}/sign-in`);
      await home.follow("Forgotten your password?");
      await expect(home.heading("Reset your password")).toBeVisible();
      await home.field("Email address").fill(EMAIL);
      await home.press("Send me a link");
      await expect(home.main).toContainText("Check your mail");
      await home.inspect("reset");
      await expect.poll(() => smtp.to(EMAIL)).toHaveLength(1);
      await home.acceptLink(linkIn(smtp.to(EMAIL)[0]));

      await home.follow("Account");
      await expect(home.rows("Sessions")).toHaveCount(2);
      await home.inspect("account");
      await home.press("End this session");
      await expect(home.rows("Sessions")).toHaveCount(1);
      await office.page.reload();
      await expect(office.heading("Sign in")).toBeVisible();

      await home.field("Current password").fill(PASSWORD);
      for (const label of ["New password", "New password again"])
        await home.field(label).fill(`${PASSWORD}!`);
      await home.press("Change the password");
      await expect(home.main).toContainText("Your password is changed");
      await office.signIn(EMAIL, `${PASSWORD}!`);
      await expect(office.heading("Elections")).toBeVisible();
    },
    { ...oidc.settings, SMTP_URL: smtp.url },
  ).finally(() => Promise.all([oidc.stop(), smtp.stop(), office.page.close(), home.page.close()]));
});
