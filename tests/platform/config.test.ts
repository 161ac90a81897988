import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { baseUrl, configure, parseConfig } from "@/lib/platform/config";
import { deriveKey } from "@/lib/platform/keys";

it("listens on localhost by default, and takes an empty setting as unset", () => {
  expect(parseConfig({ PORT: "", DATABASE_URL: "" })).toMatchObject({
    host: "localhost",
    port: 3000,
    databaseUrl: undefined,
  });
});

it.each([
  ["PORT", "80.5"],
  ["PORT", "65536"],
  ["PLENUM_URL", "ballots.test"],
  ["PLENUM_URL", "https://example.org/vote"],
  ["DATABASE_URL", "mysql://plenum:hidden@db/plenum"],
  ["PLENUM_SECRET", "hidden"],
  ["PLENUM_LOG_LEVEL", "loud"],
  ["PLENUM_PROXIES", "many"],
  ["PLENUM_HANG_SECONDS", "1"],
  ["PLENUM_METRICS_TOKEN", "hidden"],
  ["SMTP_URL", "https://user:hidden@mail.test"],
  ["PLENUM_MAIL_FROM", "The clerk"],
  ["PLENUM_OIDC_ISSUER", "http://login.test"],
])("names %s when it is %s, without repeating the value", (name, value) => {
  expect(() => parseConfig({ [name]: value })).toThrow(`${name} must`);
  expect(() => parseConfig({ [name]: value })).not.toThrow(value);
});

it.each([
  [{ host: "0.0.0.0" }, "http://localhost:8080"],
  [{ host: "::1" }, "http://[::1]:8080"],
  [
    { publicUrl: parseConfig({ PLENUM_URL: "https://Vote.example.org/" }).publicUrl },
    "https://vote.example.org",
  ],
])("makes links for %j", (settings, expected) => {
  configure({ port: 8080, publicUrl: undefined, ...settings });
  expect(baseUrl()).toBe(expected);
});

it("refuses half an OIDC provider", () => {
  expect(() => parseConfig({ PLENUM_OIDC_ISSUER: "https://login.test" })).toThrow("must be set together");
});

it("has every setting in the manual, once", () => {
  const read = (...files: string[]) => files.map((file) => readFileSync(file, "utf8")).join("\n");
  const source = read(
    "lib/platform/config.ts",
    "lib/platform/mail/settings.ts",
    "lib/platform/oidc-tenant.ts",
  );
  const names = [...new Set(source.match(/(?<=^ {2})[A-Z_]+(?=:)|(?<=process\.env\.)PLENUM_\w+/gm))];
  expect(names).toContain("DATABASE_URL");
  const manual = read("docs/deployment.md", "docs/mail-servers.md", "docs/sign-in.md");
  const listed = manual.match(/(?<=^(?:\||-) `)(?:PLENUM_[A-Z_]+|PORT|[A-Z]+_URL)(?=`)/gm);
  expect(listed!.sort()).toEqual(names!.sort());
});

it("derives the keys that stored data depends on", () => {
  configure({ secret: "0123456789abcdef0123456789abcdef" });
  // From `openssl kdf -keylen 32 ... HKDF` with SHA-256, the salt "plenum/v1" and the info "example".
  expect(deriveKey("example").toString("hex")).toBe(
    "6e52a69dae18c36a2e30c0118380c351392a2d75ef33492931a58ac80f3d97a3",
  );
  expect(deriveKey("other")).not.toEqual(deriveKey("example"));
});
