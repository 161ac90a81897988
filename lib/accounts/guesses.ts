import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { networkOf } from "@/lib/platform/client-address";
import { db } from "@/lib/platform/database";
import { deriveKey } from "@/lib/platform/keys";
import { type Limit, refundTry, spendTry, waitInWords } from "@/lib/platform/rate-limit";
import { Refusal } from "@/lib/platform/refusal";
import { requireUser } from "./users";

export interface Client {
  address: string;
  /** Such as "Firefox on Windows". */
  browser?: string;
  /** From `browserPassFor`. */
  pass?: string;
}

export type Allowance = [limit: Limit, key: string];

export const PER_HOLDER: Limit = { name: "password-holder", tries: 10, seconds: 900 };
export const PER_ACCOUNT_AND_NETWORK: Limit = { name: "password-pair", tries: 10, seconds: 900 };
export const PER_NETWORK: Limit = { name: "password-network", tries: 100, seconds: 900 };
export const PER_ACCOUNT: Limit = { name: "password-account", tries: 100, seconds: 900 };

function signPass(nonce: string, passwordHash: string): string {
  const mac = createHmac("sha256", deriveKey("browser-pass")).update(`${nonce}/${passwordHash}`);
  return `${nonce}.${mac.digest("base64url")}`;
}

/** Shows that a browser once knew the present password. It signs nobody in, but earns an allowance of its own. */
export async function browserPassFor(address: string): Promise<string> {
  const { passwordHash } = await requireUser(db(), address);
  return signPass(randomBytes(16).toString("base64url"), passwordHash ?? "");
}

function isGenuine(pass: string, passwordHash: string): boolean {
  const [given, expected] = [pass, signPass(pass.split(".")[0], passwordHash)].map((text) =>
    Buffer.from(text),
  );
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** Narrowest first, so that a guesser who is already stopped uses up nothing that others share. */
export function signInAllowances(email: string, passwordHash: string | null, client: Client): Allowance[] {
  if (client.pass && passwordHash && isGenuine(client.pass, passwordHash)) return [[PER_HOLDER, client.pass]];
  const network = networkOf(client.address);
  return [
    [PER_ACCOUNT_AND_NETWORK, `${network} ${email}`],
    [PER_NETWORK, network],
    [PER_ACCOUNT, email],
  ];
}

/** Pays before the check and refunds a success, so that guesses sent all at once cannot outrun the count. */
export async function limitGuesses(allowances: Allowance[], check: () => Promise<boolean>): Promise<boolean> {
  for (const allowance of allowances) {
    const wait = await spendTry(...allowance);
    if (wait === 0) continue;
    const message = `There have been too many wrong passwords. Try again in ${waitInWords(wait)}, or reset your password to get in at once.`;
    throw new Refusal("too-many", "too-many-guesses", message);
  }
  if (!(await check())) return false;
  for (const allowance of allowances) await refundTry(...allowance);
  return true;
}
