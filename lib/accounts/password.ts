import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { Refusal } from "@/lib/platform/refusal";

export const MIN_PASSWORD_LENGTH = 10;
const MAX_PASSWORD_LENGTH = 1000;

interface Cost {
  N: number;
  r: number;
  p: number;
}

/** 64 MiB a hash. Each stored hash names its own cost, so this can rise without locking anyone out. */
const COST: Cost = { N: 2 ** 16, r: 8, p: 2 };

function stretch(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose accented letters.
    scrypt(password.normalize("NFKC"), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashNewPassword(password: unknown): Promise<string> {
  const text = typeof password === "string" ? password : "";
  if (text.length > MAX_PASSWORD_LENGTH || [...text].length < MIN_PASSWORD_LENGTH) {
    const message =
      text.length > MAX_PASSWORD_LENGTH
        ? `Choose a password of at most ${MAX_PASSWORD_LENGTH} characters.`
        : `Choose a password of at least ${MIN_PASSWORD_LENGTH} characters.`;
    throw new Refusal("invalid", "invalid-password", message, [{ field: "password", message }]);
  }
  const salt = randomBytes(16);
  const key = await stretch(text, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt.toString("base64url"), key.toString("base64url")].join("$");
}

/** Takes as long with no hash as with one, so that timing does not tell who has an account. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  if (password.length > MAX_PASSWORD_LENGTH) return false;
  if (!hash) return stretch(password, Buffer.alloc(16), COST).then(() => false);
  const [, N, r, p, salt, key] = hash.split("$");
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const attempt = await stretch(password, Buffer.from(salt, "base64url"), cost);
  return timingSafeEqual(attempt, Buffer.from(key, "base64url"));
}
