import type { Metadata } from "next";
import Link from "next/link";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { TextField } from "@/components/forms/fields";
import { SendForm } from "@/components/mail/send-form";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { anyElectionSendsLinks } from "@/lib/voters/mail";
import { askForLinks } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("vote.link"))("title") };
}

export default async function LinkPage(): Promise<ReactNode> {
  const t = await getTranslations("vote.link");
  return (
    <Page narrow title={t("title")}>
      {(await anyElectionSendsLinks()) ? (
        <SendForm action={askForLinks} label={t("submit")}>
          <TextField name="email" type="email" autoComplete="email" label={t("label")} hint={t("hint")} />
        </SendForm>
      ) : (
        <Notice tone="plain">{t("none")}</Notice>
      )}
      <p>
        <Link className="link" href="/vote">
          {t("back")}
        </Link>
      </p>
    </Page>
  );
}
