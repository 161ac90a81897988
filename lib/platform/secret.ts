import path from "node:path";
import { config, configure, MIN_SECRET_LENGTH } from "./config";
import { deriveKeyFrom } from "./keys";
import { ensureRandomFile, readIfPresent } from "./private-file";
import { readSetting, writeSettingOnce } from "./settings";
import { StartupError } from "./startup-error";

export const FINGERPRINT = "secret-fingerprint";
const STAKES = "Without that secret, sealed ballots cannot be opened and voters' codes do not work.";

function fingerprintOf(secret: string): string {
  return deriveKeyFrom(secret, FINGERPRINT).toString("hex");
}

async function findSecret(): Promise<{ file: string; source: string; found?: string }> {
  const { dataDir, secret } = config();
  const file = path.join(dataDir, "secret");
  if (secret) return { file, source: "PLENUM_SECRET", found: secret };
  return { file, source: file, found: (await readIfPresent(file))?.trim() };
}

/** Refuses unless this installation has the secret that a backup was made under. Writes nothing. */
export async function requireSecretOfBackup(fingerprint: string): Promise<void> {
  const { file, source, found } = await findSecret();
  if (found !== undefined && fingerprintOf(found) === fingerprint) return;
  const fault =
    found === undefined
      ? "The server secret is missing, and a backup does not hold it."
      : `The server secret in ${source} is not the one that this backup was made under.`;
  throw new StartupError(
    `${fault} ${STAKES}\nCopy the file "secret" from the original data folder to ${file}, or set ` +
      "PLENUM_SECRET to the original secret, and run this command again. Nothing has been changed.",
  );
}

/** Loads the server secret, making one only for a new database, and refuses one that the database does not know. */
export async function loadSecret(): Promise<void> {
  const { file, source, found } = await findSecret();
  let secret = found;
  if (secret === undefined) {
    // The second look allows for another process having set up both file and database just now.
    if ((await readSetting(FINGERPRINT)) && (await readIfPresent(file)) === undefined) {
      throw new StartupError(
        `The server secret is missing: this database was set up with one, but ${file} does not exist. ` +
          `${STAKES} Put the file back, or set PLENUM_SECRET to its contents.`,
      );
    }
    secret = await ensureRandomFile(file);
  }
  if (secret.length < MIN_SECRET_LENGTH) {
    throw new StartupError(`The server secret in ${source} has fewer than ${MIN_SECRET_LENGTH} characters.`);
  }
  const fingerprint = fingerprintOf(secret);
  if ((await writeSettingOnce(FINGERPRINT, fingerprint)) !== fingerprint) {
    throw new StartupError(
      `The server secret in ${source} is not the one that this database was set up with. ` +
        `${STAKES} Restore the original and start again.`,
    );
  }
  configure({ secret });
}
