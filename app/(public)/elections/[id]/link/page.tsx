import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { orNotFound, type ElectionProps } from "@/app/_support/load";
import { TextField } from "@/components/forms/fields";
import { SendForm } from "@/components/mail/send-form";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { getPublicElection } from "@/lib/elections";
import { linkRequestObstacle } from "@/lib/voters/mail";
import { askForLink } from "./actions";

export const metadata: Metadata = { title: "Get your voting link again" };

export default async function LinkPage({ params }: ElectionProps): Promise<ReactNode> {
  const { id, title } = await orNotFound(getPublicElection((await params).id));
  const obstacle = await orNotFound(linkRequestObstacle(id));
  return (
    <Page narrow caption={title} title="Get your voting link again">
      {obstacle ? (
        <Notice tone="plain">{obstacle}</Notice>
      ) : (
        <SendForm action={askForLink.bind(null, id)} label="Send my link">
          <TextField
            name="email"
            type="email"
            autoComplete="email"
            label="Email address"
            hint="The one that the election has for you. The link is the same as in your invitation."
          />
        </SendForm>
      )}
      <p>
        <Link className="link" href={`/elections/${id}`}>
          Back to the election
        </Link>
      </p>
    </Page>
  );
}
