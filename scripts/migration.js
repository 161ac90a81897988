import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./lib/run.js";
import { schemaDiff } from "./lib/schema-diff.js";

const name = process.argv[2] ?? "";
if (!/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error("Usage: npm run migration -- NAME, in lower-case letters, digits and underscores");
  process.exit(2);
}

const migrations = path.join(root, "prisma", "migrations");
// The schema as the last migration left it.
const snapshot = path.join(migrations, "schema.snapshot");
const schema = readFileSync(path.join(root, "prisma", "schema.prisma"), "utf8");
const sql = await schemaDiff(existsSync(snapshot) ? readFileSync(snapshot, "utf8") : undefined, schema);

const folder = path.join(migrations, `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`);
mkdirSync(folder, { recursive: true });
writeFileSync(path.join(folder, "migration.sql"), sql);
writeFileSync(path.join(migrations, "migration_lock.toml"), 'provider = "postgresql"\n');
writeFileSync(snapshot, schema);
console.log(
  `Wrote ${path.relative(root, folder)}/migration.sql${sql ? "" : " (empty: the schema is unchanged)"}`,
);
