import { cookies, headers } from "next/headers";
import { userAgentFromString } from "next/server";
import { browserPassFor, type Client, normaliseEmail } from "@/lib/accounts";
import { config } from "@/lib/platform/config";
import { deriveKey } from "@/lib/platform/keys";
import { clientAddress } from "./client-address";

const YEAR_SECONDS = 365 * 86_400;

export function secureCookies(): boolean {
  return config().publicUrl?.startsWith("https:") ?? false;
}

/** One cookie an account, since colleagues share computers. */
function cookieName(email: string): string {
  const account = deriveKey(`browser-cookie-name/${normaliseEmail(email)}`)
    .toString("hex")
    .slice(0, 12);
  return `${secureCookies() ? "__Host-" : ""}plenum-browser-${account}`;
}

/** Call only once the caller has proved that they hold the account. */
export async function rememberBrowser(email: string): Promise<void> {
  const options = { httpOnly: true, sameSite: "lax", secure: secureCookies(), maxAge: YEAR_SECONDS } as const;
  (await cookies()).set(cookieName(email), await browserPassFor(email), options);
}

export async function describeClient(email?: string): Promise<Client> {
  const { browser, os } = userAgentFromString((await headers()).get("user-agent") ?? "");
  return {
    address: await clientAddress(),
    browser: [browser.name, os.name].filter(Boolean).join(" on "),
    pass: email ? (await cookies()).get(cookieName(email))?.value : undefined,
  };
}
