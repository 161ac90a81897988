import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentActor } from "@/app/auth";
import { TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import { ButtonRow } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Page } from "@/components/ui/page";
import { signInWithPassword } from "./actions";

export const metadata = { title: "Sign in" };

export default async function SignInPage(): Promise<ReactNode> {
  if (await currentActor()) redirect("/admin");
  const lead = (
    <>
      For administrators and auditors. Voters need no account, only a{" "}
      <Link href="/vote" className="link">
        voting code
      </Link>
      .
    </>
  );
  return (
    <Page narrow title="Sign in" lead={lead}>
      <div className="card">
        <Form action={signInWithPassword}>
          <TextField name="email" label="Email address" type="email" autoComplete="username" />
          <TextField name="password" label="Password" type="password" autoComplete="current-password" />
          <ButtonRow>
            <SubmitButton busy="Signing in…">Sign in</SubmitButton>
          </ButtonRow>
        </Form>
      </div>
      <Disclosure summary="Forgotten your password?">
        <p>
          Ask whoever runs this server for a new one-time link. The command{" "}
          <code className="text-sm">plenum admin add</code> prints one.
        </p>
      </Disclosure>
    </Page>
  );
}
