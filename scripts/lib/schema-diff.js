import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";

async function loadEngine() {
  const entry = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm");
  const binary = await readFile(path.join(path.dirname(entry), "schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(binary, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start?.();
}

const target = (content) =>
  content === undefined
    ? { tag: "empty" }
    : { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] };

// Comparing two schemas needs no database, but the engine insists on asking one for its version.
const identity = { provider: "postgres", adapterName: "offline" };
const offlineAdapter = {
  ...identity,
  connect: async () => ({
    ...identity,
    queryRaw: async ({ sql }) => {
      if (!sql.includes("server_version_num")) throw new Error(`The schema engine asked a database: ${sql}`);
      return {
        columnNames: ["exists", "version", "numeric_version"],
        columnTypes: [ColumnTypeEnum.Boolean, ColumnTypeEnum.Text, ColumnTypeEnum.Int32],
        rows: [[true, "PostgreSQL 18.0", 180000]],
      };
    },
    executeRaw: async () => 0,
    executeScript: async () => {},
    dispose: async () => {},
  }),
  connectToShadowDb: () => Promise.reject(new Error("The schema engine asked for a shadow database")),
};

let loaded;

/** The SQL that turns one Prisma schema (undefined for none) into another, or "" if they agree. */
export async function schemaDiff(from, to) {
  await (loaded ??= loadEngine());
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [["schema.prisma", to]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(offlineAdapter),
  );
  const { stdout, exitCode } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? "" : stdout;
}
