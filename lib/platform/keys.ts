import { hkdfSync } from "node:crypto";
import { config } from "./config";
import { StartupError } from "./startup-error";

export function deriveKeyFrom(secret: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "plenum/v1", purpose, 32));
}

/** A 32-byte key from the server secret. Stored data depends on `purpose`, so never rename one. */
export function deriveKey(purpose: string): Buffer {
  const { secret } = config();
  if (!secret) throw new StartupError("The server secret is not loaded. Start Plenum with `plenum serve`.");
  return deriveKeyFrom(secret, purpose);
}
