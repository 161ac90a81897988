import { redirect } from "next/navigation";
import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cache } from "react";
import { z } from "zod";
import { type Actor, actorFromSession, endSession, SESSION_SECONDS, startSession } from "@/lib/accounts";
import { config } from "@/lib/platform/config";
import { deriveKey } from "@/lib/platform/keys";
import { log } from "@/lib/platform/log";

const SIGN_IN_PAGE = "/sign-in";
const credentialsSchema = z.object({ email: z.string(), password: z.string() });

// The encrypted cookie names only a row in the session table, so deleting the row revokes it at once.
function authConfig(): NextAuthConfig {
  const secure = config().publicUrl?.startsWith("https:") ?? false;
  // Browsers share cookies between ports, so two installations on one host need different names.
  const installation = deriveKey("session-cookie-name").toString("hex").slice(0, 8);
  return {
    secret: deriveKey("session-cookie").toString("base64url"),
    trustHost: true,
    useSecureCookies: secure,
    cookies: { sessionToken: { name: `${secure ? "__Host-" : ""}plenum-session-${installation}` } },
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    pages: { signIn: SIGN_IN_PAGE, error: SIGN_IN_PAGE },
    providers: [
      Credentials({
        async authorize(input) {
          const { data } = credentialsSchema.safeParse(input);
          const token = data && (await startSession(data.email, data.password));
          return token ? { id: token } : null;
        },
      }),
    ],
    callbacks: {
      session: ({ session, token }) => ({ expires: session.expires, user: { id: token.sub } }),
    },
    events: {
      async signOut(message) {
        if ("token" in message && message.token?.sub) await endSession(message.token.sub);
      },
    },
    logger: {
      error(error) {
        if (error instanceof CredentialsSignin) log.info("Refused a sign-in");
        else log.warn({ cause: error.message }, "Authentication failed");
      },
    },
  };
}

const nextAuth = NextAuth(authConfig);

export const { handlers } = nextAuth;

export const currentActor = cache(async (): Promise<Actor | null> => {
  const token = (await nextAuth.auth())?.user?.id;
  return token ? actorFromSession(token) : null;
});

export async function requireActor(): Promise<Actor> {
  return (await currentActor()) ?? redirect(SIGN_IN_PAGE);
}

/** Sets the session cookie if the password is right. The caller redirects, by path, so any host name works. */
export async function signIn(email: string, password: string): Promise<boolean> {
  try {
    await nextAuth.signIn("credentials", { email, password, redirect: false, redirectTo: "/" });
    return true;
  } catch (error) {
    if (error instanceof CredentialsSignin) return false;
    throw error;
  }
}

export async function signOut(): Promise<void> {
  await nextAuth.signOut({ redirect: false, redirectTo: "/" });
}
