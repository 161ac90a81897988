// Run by import-memory.test.ts in a process of its own. Prints how many voters the file added.
import { readFileSync } from "node:fs";
import { closeDatabase } from "@/lib/platform/database";
import { importRoll } from "@/lib/voters/import";

const [actor, electionId, file] = process.argv.slice(2);
console.log((await importRoll(JSON.parse(actor), electionId, readFileSync(file))).added);
await closeDatabase();
