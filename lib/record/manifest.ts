import { getPublicKeyAsync, signAsync, verifyAsync } from "@noble/ed25519";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { canonical, digestBytes, encode } from "./bytes";
import { demand } from "./failure";
import { jsonAt } from "./parse";
import { PATHS } from "./paths";
import { FORMAT, manifestSchema, VERSION, versionSchema, type Manifest } from "./schema";
import type { RecordFiles, RecordKind } from "./types";

const contentPaths = (files: RecordFiles): string[] =>
  [...files.keys()].filter((path) => path !== PATHS.manifest).sort();

/** The files, with a manifest that covers them in place of any that they had. */
export async function signFiles(
  files: RecordFiles,
  kind: RecordKind,
  secretKey: Uint8Array,
): Promise<RecordFiles> {
  const content = [...files].filter(([path]) => path !== PATHS.manifest);
  const digests: Record<string, string> = {};
  for (const [path, bytes] of content) digests[path] = await digestBytes(bytes);
  const publicKey = bytesToHex(await getPublicKeyAsync(secretKey));
  const signed = { format: FORMAT, version: VERSION, kind, files: digests, publicKey };
  const signature = bytesToHex(await signAsync(encode(canonical(signed)), secretKey));
  return new Map([
    [PATHS.manifest, encode(`${JSON.stringify({ ...signed, signature }, null, 2)}\n`)],
    ...content,
  ]);
}

export async function checkFiles(files: RecordFiles): Promise<Manifest> {
  const { version } = jsonAt(files, PATHS.manifest, versionSchema);
  demand(
    version === VERSION,
    `The record is in version ${version} of the format, and this Plenum reads ${VERSION}.`,
  );
  const manifest = jsonAt(files, PATHS.manifest, manifestSchema);
  for (const path of contentPaths(files))
    demand(Object.hasOwn(manifest.files, path), `${path} is in the record, but not in its manifest.`);
  for (const [path, digest] of Object.entries(manifest.files)) {
    const bytes = files.get(path);
    demand(bytes, `${path} is in the manifest, but missing from the record.`);
    demand(
      (await digestBytes(bytes)) === digest,
      `${path} has changed: its digest is not the one in the manifest.`,
    );
  }
  return manifest;
}

/** Returns the key's fingerprint. */
export async function checkSignature({ signature, ...signed }: Manifest): Promise<string> {
  const publicKey = hexToBytes(signed.publicKey);
  // The default, ZIP 215, accepts weak keys under which one signature fits every message.
  const valid = await verifyAsync(hexToBytes(signature), encode(canonical(signed)), publicKey, {
    zip215: false,
  });
  demand(valid, "The manifest's signature is not valid.");
  return digestBytes(publicKey);
}
