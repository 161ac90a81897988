import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { tabsOf } from "@/components/elections/election-tabs";
import { createApiToken } from "@/lib/accounts/operator";
import { createSession } from "@/lib/accounts/sessions";
import { createBody } from "@/lib/bodies";
import { may, RIGHTS, rightsInWords, ROLE_NAMES, ROLES, type Right } from "@/lib/common/rights";
import { inviteOfficial } from "@/lib/elections";
import { getElectionHead } from "@/lib/lifecycle";
import { db } from "@/lib/platform/database";
import { startRecount } from "@/lib/results";
import { useDatabase } from "@/tests/support/database";
import { draftElection, votedElection, votingElection } from "@/tests/support/elections";
import { answerOf, findEntries, type Entry } from "./entries";
import { PUBLIC_ENTRIES } from "./public-entries";

const cookie = vi.hoisted(() => ({ session: "" }));
vi.mock("next-auth", () => ({
  default: () => ({ auth: async () => ({ user: { id: cookie.session } }), handlers: {} }),
  CredentialsSignin: Error,
}));
vi.mock("next/headers", () => ({ headers: async () => new Headers() }));
vi.mock("next/cache", () => ({ refresh() {}, revalidatePath() {} }));

useDatabase();

/** What each page, route and action of an election needs. The first match counts, and any other needs "manage". */
const NEEDS: [RegExp, Right | Right[] | "any role"][] = [
  [/^(turnout\/)?register\//, "roll"],
  [/^turnout\/(page|(figures|tags|csv)\/)/, "turnout"],
  // It sends a role that lacks the overview on to its own job.
  [/^page/, "any role"],
  [/^route\.ts GET/, ["overview", "enterPaper"]],
  [/^turnout\/route\.ts GET/, "turnout"],
  [/^(checklist|quorum|count\/waits)\/.* GET/, "overview"],
  [/^(seats\/page|contests\/\[contestId\]\/seats\/route\.ts GET)/, "overview"],
  [/^help-desk\//, "helpVoters"],
  [/^seen-codes\/route\.ts GET/, "officials"],
  [/^contests\/\[contestId\]\/seats\//, "manage"],
  [/^results\/report\/actions/, "manage"],
  [/^(terms|report)\//, "results"],
  [/^write-ins\/(page|route\.ts GET)/, "ballots"],
  [/^proxies\/(page|route\.ts GET)/, "rollChanges"],
  [/^(log\/roll|voters\/changes)\//, "rollChanges"],
  [/^log\//, "log"],
  [/^voters\/((\[voterId\]|summary)\/)?(page|route\.ts GET)/, "roll"],
  [/^(recounts\/|audit\/recounts\/|audit\/actions.* \w*[rR]ecount)/, "recount"],
  [/^(audit|record|check|totals)\//, "record"],
  [/^(ballots|contests)\//, "ballots"],
  [/^(results\/|vacancy\/notice|(count|explanations|vacancies)\/route\.ts GET)/, "results"],
  [/^paper\/(batches\/)?(page|route\.ts GET)/, "paper"],
  [/^paper\/(returns\/|key\/|bundles\/|batches\/route\.ts POST)/, "enterPaper"],
  [/^trustees\/progress\/route\.ts GET/, "officials"],
  [/^(trustees|officials|people)\/(page|route\.ts GET)/, "officials"],
];
const REFUSED = /Only this election's [a-z, ]+ can do that|^threw: NEXT_HTTP_ERROR_FALLBACK;404/;

const guarded = (await findEntries("app")).filter(({ key }) => !(key in PUBLIC_ENTRIES));
const entries = guarded.filter(({ key }) => key.includes("elections/[id]/"));
const needOf = (key: string) =>
  NEEDS.find(([pattern]) => pattern.test(key.split("[id]/")[1]))?.[1] ?? "manage";

let counted, open, draft;

async function withRoles(election, more = {}) {
  const { admin, id, contestId } = election;
  const voter = await db().voter.findFirst({ where: { electionId: id } });
  const values = {
    id,
    contestId,
    format: "csv",
    body: "1",
    position: "1",
    list: "Voter",
    reason: "A reason",
  };
  const officials = {};
  for (const role of ROLE_NAMES) {
    const { email } = await inviteOfficial(admin, id, `${role}-${id}@example.org`, role);
    const { id: userId } = await db().user.findUniqueOrThrow({ where: { email } });
    const session = await createSession(db(), userId, { address: "" });
    officials[role] = { userId, email, session, apiToken: await createApiToken(email) };
  }
  return { admin, id, officials, values: { ...values, step: "certify", voterId: voter?.id ?? id, ...more } };
}

async function ask(entry: Entry, role: string, { officials, values }) {
  cookie.session = officials[role].session;
  return answerOf(entry, { values, apiToken: officials[role].apiToken });
}

/** Each entry with an election in which an administrator is served it, since a page may not exist at every stage. */
const cases: { entry: Entry; election }[] = [];
const servedNowhere = new Set<string>();

beforeAll(async () => {
  const voted = await votedElection([[1], [2]]);
  await voted.closeAndCount();
  const recount = await startRecount(voted.admin, voted.id, voted.contestId);
  counted = await withRoles(voted, { run: recount, recountId: recount });
  [open, draft] = [await withRoles(await votingElection()), await withRoles(await draftElection())];
  for (const entry of entries) {
    let election = counted;
    if (entry.kind === "page") {
      const answers: string[] = [];
      for (const one of [counted, open, draft]) answers.push(await ask(entry, "administrator", one));
      election = [counted, open, draft][answers.findIndex((answer) => !REFUSED.test(answer))];
      if (!election) servedNowhere.add(entry.key);
    } else if (entry.kind === "route" && /^405 /.test(await ask(entry, "auditor", counted))) continue;
    cases.push({ entry, election: election ?? counted });
  }
});

/** The entries that treat a role otherwise than the table says, each with its answer. */
async function disagreements(role) {
  const wrong = {};
  for (const { entry, election } of cases) {
    const need = needOf(entry.key);
    const allowed = need === "any role" || [need].flat().some((right) => may(role, right));
    if (allowed && servedNowhere.has(entry.key)) continue;
    const answer = await ask(entry, role, election);
    if (REFUSED.test(answer) === allowed) wrong[entry.key] = answer.slice(0, 150);
  }
  return wrong;
}

function giveAuditors(rights: readonly Right[]) {
  const before = ROLES.auditor.rights;
  ROLES.auditor.rights = rights;
  onTestFinished(() => void (ROLES.auditor.rights = before));
}

test("no route gives an auditor a voter's address, though the same routes give it to an administrator", async () => {
  const naming = async (role: string) => {
    const keys: string[] = [];
    for (const { entry } of cases.filter(({ entry }) => entry.name === "GET")) {
      if ((await ask(entry, role, counted)).includes("voter0@example.org")) keys.push(entry.key);
    }
    return keys;
  };
  expect(await naming("administrator")).toContain("api/v1/elections/[id]/voters/route.ts GET");
  expect(await naming("auditor")).toEqual([]);
});

test.each(Object.keys(RIGHTS).filter((right) => right !== "manage") as Right[])(
  "a role whose only right is %s gets what that includes and no more",
  async (right) => {
    giveAuditors([right]);
    expect(await disagreements("auditor")).toEqual({});

    const tabs = tabsOf(await getElectionHead(counted.officials.auditor, counted.id));
    const needs = tabs.map(({ page }) => (page ? needOf(`[id]/${page}/page.tsx`) : "overview"));
    expect(needs.filter((need) => !may("auditor", need as Right))).toEqual([]);
    expect(rightsInWords("auditor", true)).toContain(RIGHTS[right]);
  },
);

/** Outside an election, these hold only the caller's own account, or list what is theirs. */
const OWN =
  /^(admin\/account\/|\(public\)\/sign-in\/second-factor\/|admin\/(bodies\/|organisations\/|studies\/)?page|api\/v1\/(tokens|second-factors)\/|api\/v1\/(elections|bodies|organisations|studies|templates)\/route\.ts GET)/;
/** It asks for a file first. tests/elections/roles.test.ts has the rule of `uploadAsset`. */
const ASKS_FOR_FILE = "admin/assets/route.ts POST";
const NOT_A_MEMBER =
  /^40[1345] |^threw: NEXT_HTTP_ERROR_FALLBACK;404|cannot create|no such (organisation|body|election|study)|Only this election's/;

test.each(["helpDesk", "paperClerk", "observer"])(
  "outside the election, the %s has only an account",
  async (role) => {
    const { id: bodyId, organisationId } = await createBody(counted.admin, { name: "Council" });
    const there = {
      ...counted,
      values: {
        ...counted.values,
        bodyId,
        organisationId,
        from: counted.id,
        name: "A name",
        rule: "optional",
      },
    };
    const served = {};
    for (const entry of guarded.filter(
      (one) => !entries.includes(one) && !OWN.test(one.key) && one.key !== ASKS_FOR_FILE,
    )) {
      const answer = await ask(entry, role, there);
      if (!NOT_A_MEMBER.test(answer)) served[entry.key] = answer.slice(0, 150);
    }
    expect(served).toEqual({});
  },
);

test.each([
  ["helpDesk", "help-desk", "help-desk"],
  ["paperClerk", "turnout", null],
  ["observer", "turnout", null],
])("the %s of an election without paper lands on %s", async (role, page, inDraft) => {
  const overview = entries.find(({ key }) => key === "admin/elections/[id]/page.tsx default")!;
  expect(await ask(overview, role, open)).toContain(`${open.id}/${page};`);
  expect(await ask(overview, role, draft)).toContain(inDraft ? `${draft.id}/${inDraft};` : "served");
});

// The administrator goes last, because their calls change the election.
test.each(ROLE_NAMES.toReversed())(
  "every page, route and action treats the %s as the table says",
  async (role) => {
    expect(await disagreements(role)).toEqual({});
  },
);
