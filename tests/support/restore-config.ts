import { afterAll } from "vitest";
import { config, configure } from "@/lib/platform/config";

// Test files share a process, so one file's settings must not reach the next.
const before = { ...config() };
afterAll(() => {
  for (const name of Object.keys(config())) Reflect.deleteProperty(config(), name);
  configure(before);
});
