import { ESLint } from "eslint";
import { expect, it } from "vitest";

const eslint = new ESLint();

async function brokenRules(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map((message) => message.ruleId);
}

it.each([
  ["lib/count/x.ts", "node:fs"],
  ["lib/count/x.ts", "fs/promises"],
  ["lib/count/x.ts", "@/lib/formats"],
  ["lib/count/search/x.ts", "../../platform/log"],
  ["lib/count/x.ts", "@/lib/proof"],
  ["lib/count/x.ts", "@/lib/proof/certificate"],
  ["lib/proof/x.ts", "@/lib/count"],
  ["lib/proof/x.ts", "@/lib/count/types"],
  ["lib/proof/x.ts", "../count/fraction"],
  ["lib/proof/x.ts", "@/lib/formats"],
  ["lib/formats/x.ts", "@/lib/platform/refusal"],
  ["lib/platform/x.ts", "@/lib/accounts"],
  ["lib/voters/x.ts", "next/headers"],
  ["lib/voters/x.ts", "@/app/auth"],
  ["app/(public)/[id]/page.tsx", "@/lib/platform/database"],
  ["app/x.ts", "@/lib/accounts/operator"],
  ["cli/x.ts", "pg"],
])("stops %s importing %s", async (file, source) => {
  expect(await brokenRules(file, `import "${source}";`)).toEqual(["no-restricted-imports"]);
  expect(await brokenRules(file, `await import("${source}");`)).toEqual(["no-restricted-syntax"]);
});

it.each([
  ["lib/formats/x.ts", "@/lib/count"],
  ["lib/count/search/x.ts", "../types"],
  ["lib/voters/x.ts", "@/lib/platform/database"],
])("lets %s import %s", async (file, source) => {
  expect(await brokenRules(file, `import "${source}";`)).toEqual([]);
});

it.each([
  ["lib/count/x.ts", "@/lib/proof/certificate", []],
  ["lib/count/x.ts", "@/lib/proof/bound", ["no-restricted-imports"]],
  ["lib/proof/x.ts", "@/lib/count/types", []],
])("judges %s importing a type from %s", async (file, source, broken) => {
  expect(await brokenRules(file, `import type { A } from "${source}"; export type B = A;`)).toEqual(broken);
});

it("demands types in the source", async () => {
  expect(await brokenRules("lib/voters/x.ts", "export function f(x: any) { return x; }")).toEqual([
    "@typescript-eslint/explicit-function-return-type",
    "@typescript-eslint/no-explicit-any",
  ]);
});
