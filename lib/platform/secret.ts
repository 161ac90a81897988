import path from "node:path";
import { config, configure, MIN_SECRET_LENGTH } from "./config";
import { deriveKeyFrom } from "./keys";
import { ensureRandomFile, readIfPresent } from "./private-file";
import { readSetting, writeSettingOnce } from "./settings";
import { StartupError } from "./startup-error";

const FINGERPRINT = "secret-fingerprint";
const STAKES = "Without that secret, sealed ballots cannot be opened and voters' codes do not work.";

/** Loads the server secret, making one only for a new database, and refuses one that the database does not know. */
export async function loadSecret(): Promise<void> {
  const file = path.join(config().dataDir, "secret");
  const source = config().secret ? "PLENUM_SECRET" : file;
  let secret = config().secret ?? (await readIfPresent(file))?.trim();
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
  const fingerprint = deriveKeyFrom(secret, FINGERPRINT).toString("hex");
  if ((await writeSettingOnce(FINGERPRINT, fingerprint)) !== fingerprint) {
    throw new StartupError(
      `The server secret in ${source} is not the one that this database was set up with. ` +
        `${STAKES} Restore the original and start again.`,
    );
  }
  configure({ secret });
}
