"use client";

import { IntlProvider } from "next-intl";
import { createContext, use, useMemo, type ReactNode } from "react";
import type { Catalogue } from "@/lib/languages/types";

const Inherited = createContext<Partial<Catalogue>>({});

interface ProviderProps {
  locale: string;
  messages: Partial<Catalogue>;
  children: ReactNode;
}

/** Adds to the messages of the providers above it, where next-intl's own would replace them. */
export function MessageProvider({ locale, messages, children }: ProviderProps): ReactNode {
  const inherited = use(Inherited);
  const merged = useMemo(() => ({ ...inherited, ...messages }), [inherited, messages]);
  return (
    <Inherited value={merged}>
      <IntlProvider locale={locale} messages={merged} timeZone="UTC">
        {children}
      </IntlProvider>
    </Inherited>
  );
}
