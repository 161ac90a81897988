import { expect, test } from "vitest";
import { zipRecord } from "@/lib/record";
import { soleTrustee } from "../record/honest-sealed";
import { buildSealed } from "../record/sealed-forge";
import { usePlenum } from "./plenum";

const { plenum, save } = usePlenum();

// The bundle loads libsodium by require(), which the library's own tests never do.
test("the built command verifies an end-to-end record", async () => {
  const record = save("record.zip", zipRecord((await buildSealed(soleTrustee)).files));
  const { status, stdout, stderr } = plenum("verify", record);
  expect(status, stdout + stderr).toBe(0);
});
