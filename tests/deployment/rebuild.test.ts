import { build } from "esbuild";
import { expect, it } from "vitest";
import { COMMAND_SOURCES } from "@/scripts/lib/sources.js";

it("the command is built again after a change to any script that builds it", async () => {
  const { metafile } = await build({
    entryPoints: ["scripts/build-cli.js"],
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    write: false,
    metafile: true,
  });
  const scripts = Object.keys(metafile.inputs);
  expect(scripts).toContain("scripts/lib/loops-source.js");
  expect(COMMAND_SOURCES).toEqual(expect.arrayContaining(scripts));
});
