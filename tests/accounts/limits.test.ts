import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { POST } from "@/app/api/v1/elections/[id]/ballots/route";
import { browserPassFor, redeemLink, startSession } from "@/lib/accounts";
import {
  limitGuesses,
  PER_ACCOUNT,
  PER_ACCOUNT_AND_NETWORK,
  PER_NETWORK,
  signInAllowances,
} from "@/lib/accounts/guesses";
import { addAdministrator } from "@/lib/accounts/operator";
import { CLIENT_HEADER, findClientAddress, networkOf } from "@/lib/platform/client-address";
import { db, pool } from "@/lib/platform/database";
import { WRONG_CODES } from "@/lib/platform/rate-limit";
import { useDatabase } from "@/tests/support/database";
import { times, votingElection } from "@/tests/support/elections";

useDatabase();

const password = "correct horse battery";
const TOO_MANY = { code: "too-many-guesses" };
const newEmail = () => `${randomUUID()}@example.org`;
const newAccount = async () =>
  redeemLink((await addAdministrator(newEmail())).split("/welcome/")[1], { password });
/** Spends what a sign-in spends, without the slow hash. */
const guess = (email: string, address: string, isRight = false) =>
  limitGuesses(signInAllowances(email, null, { address }), async () => isRight);

describe("wrong passwords", () => {
  it("stop at the limit even when sent at once, and stop nobody else at that address", async () => {
    const { email } = await newAccount();
    const address = "192.0.2.1";
    const outcomes = await Promise.allSettled(times(30, email).map(() => guess(email, address)));
    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(
      PER_ACCOUNT_AND_NETWORK.tries,
    );
    await expect(startSession(` ${email.toUpperCase()}`, password, { address })).rejects.toMatchObject(
      TOO_MANY,
    );
    expect(await guess(newEmail(), address, true)).toBe(true);
    expect(await startSession(email, password, { address: "192.0.2.2" })).toBeTruthy();
  });

  it("are forgotten when the window ends, and right ones are never counted", async () => {
    const email = newEmail();
    for (let turn = 0; turn < PER_ACCOUNT_AND_NETWORK.tries; turn++) {
      await guess(email, "192.0.2.3", true);
      await guess(email, "192.0.2.3");
    }
    await expect(guess(email, "192.0.2.3")).rejects.toMatchObject(TOO_MANY);
    await db().rateLimit.updateMany({ data: { expire: 1 } });
    expect(await guess(email, "192.0.2.3", true)).toBe(true);
  });

  it("are limited for an address and for an account, but not in the holder's own browser", async () => {
    const { email } = await newAccount();
    const address = "192.0.2.4";
    for (let turn = 0; turn < PER_NETWORK.tries; turn++) await guess(newEmail(), address);
    await expect(guess(newEmail(), address)).rejects.toMatchObject(TOO_MANY);
    for (let turn = 0; turn < PER_ACCOUNT.tries; turn++) await guess(email, `198.51.100.${turn}`);
    await expect(guess(email, "192.0.2.5")).rejects.toMatchObject(TOO_MANY);

    const othersPass = await browserPassFor((await newAccount()).email);
    await expect(startSession(email, password, { address, pass: othersPass })).rejects.toMatchObject(
      TOO_MANY,
    );
    expect(await startSession(email, password, { address, pass: await browserPassFor(email) })).toBeTruthy();
  });
});

it("limits wrong codes, while a right one from the same address neither counts nor waits", async () => {
  const { id, contestId, codes } = await votingElection(2);
  const elsewhere = (await votingElection(1)).codes[0];
  const cast = async (code: string, address = "203.0.113.1") => {
    const body = JSON.stringify({ code, choices: { [contestId]: [1] } });
    const request = new Request("http://localhost/", {
      method: "POST",
      body,
      headers: { [CLIENT_HEADER]: address },
    });
    return (await POST(request, { params: Promise.resolve({ id }) })).status;
  };
  for (let turn = 0; turn < WRONG_CODES.tries; turn++) expect(await cast("mistyped")).not.toBe(429);
  expect([await cast("mistyped"), await cast(elsewhere)]).toEqual([429, 429]);
  expect(await cast("mistyped", "203.0.113.2")).not.toBe(429);

  const blocker = await pool().connect();
  try {
    await blocker.query("BEGIN; LOCK TABLE rate_limits");
    expect(await Promise.all(codes.map((code) => cast(code)))).toEqual([200, 200]);
  } finally {
    await blocker.query("ROLLBACK").finally(() => blocker.release());
  }
});

it.each([
  [0, "198.51.100.1", "192.0.2.9"],
  [1, "198.51.100.1, 198.51.100.2:4000", "198.51.100.2"],
  [2, "198.51.100.1, [2001:db8::1]:80, 198.51.100.3", "2001:db8::1"],
  [2, "198.51.100.1", "192.0.2.9"],
  [1, "nonsense", "192.0.2.9"],
])("behind %i proxies, takes “%s” to come from %s", (proxies, forwarded, expected) => {
  const arrival = {
    headers: { "x-forwarded-for": forwarded },
    socket: { remoteAddress: "::ffff:192.0.2.9" },
  };
  expect(findClientAddress(arrival, proxies)).toBe(expected);
});

it("counts an IPv6 /64 as one address", () => {
  expect(networkOf("2001:DB8::1")).toBe(networkOf("2001:db8:0:0:ffff:1:2:3"));
  expect(networkOf("2001:db8::1")).not.toBe(networkOf("2001:db8:0:1::1"));
});
