import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { catalogueOf, DEFAULT_LANGUAGE, type Namespace } from "@/lib/languages";
import { MessageProvider } from "./provider";

interface MessagesProps {
  namespaces: readonly Namespace[];
  /** The page's language unless given. */
  locale?: string;
  children: ReactNode;
}

/** Sends namespaces to the client components inside it. Server components need none. */
export async function Messages({ namespaces, locale, children }: MessagesProps): Promise<ReactNode> {
  const code = locale ?? (await getLocale());
  const catalogue = catalogueOf(code);
  const messages = Object.fromEntries(namespaces.map((name) => [name, catalogue[name]]));
  return (
    <MessageProvider locale={code} messages={messages}>
      {children}
    </MessageProvider>
  );
}

/** What every page needs in the browser. */
export const COMMON_NAMESPACES = ["language", "shell", "form"] as const;

/** For officials' pages, which are in English whatever the visitor's language. */
export function InEnglish({
  namespaces = COMMON_NAMESPACES,
  children,
}: Partial<Omit<MessagesProps, "locale">>): ReactNode {
  return (
    <div lang={DEFAULT_LANGUAGE} dir="ltr">
      <Messages locale={DEFAULT_LANGUAGE} namespaces={namespaces}>
        {children}
      </Messages>
    </div>
  );
}
