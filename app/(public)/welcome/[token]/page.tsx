import Link from "next/link";
import type { ReactNode } from "react";
import { TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { describeLink, MIN_PASSWORD_LENGTH } from "@/lib/accounts";
import { config } from "@/lib/platform/config";
import { setPassword } from "./actions";

export const metadata = { title: "Set your password" };

export default async function WelcomePage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  const { oidc } = config();
  const link = await describeLink(token);
  if (!link) {
    return (
      <Page
        narrow
        title="This link no longer works"
        lead="It has been used, has expired or was not copied whole. If you have set your password, sign in. Otherwise ask for a new link."
      >
        <ButtonRow>
          <ButtonLink href="/sign-in">Sign in</ButtonLink>
          <ButtonLink look="secondary" href="/reset">
            Get a new link
          </ButtonLink>
        </ButtonRow>
      </Page>
    );
  }
  return (
    <Page
      narrow
      title={
        link.purpose === "recovery" || link.purpose === "reset" ? "Set your password" : "Welcome to Plenum"
      }
      lead={
        link.email
          ? `Choose a password for ${link.email}.`
          : "Create the first administrator’s account. Then you can set up an election, or try a sample."
      }
    >
      <div className="card">
        <Form action={setPassword.bind(null, token)}>
          {!link.email && (
            <TextField name="email" label="Email address" type="email" autoComplete="username" />
          )}
          <TextField
            name="password"
            label="Password"
            hint={`At least ${MIN_PASSWORD_LENGTH} characters. A few unrelated words work well.`}
            type="password"
            autoComplete="new-password"
          />
          <TextField
            name="passwordAgain"
            label="Password again"
            type="password"
            autoComplete="new-password"
          />
          <ButtonRow>
            <SubmitButton busy="Saving…">Save and sign in</SubmitButton>
          </ButtonRow>
        </Form>
      </div>
      {oidc && link.email && link.purpose === "invitation" && (
        <p>
          Or do without a password, and{" "}
          <Link href="/sign-in" className="link">
            sign in with {oidc.name}
          </Link>
          .
        </p>
      )}
    </Page>
  );
}
