import { countOf, formatNumber } from "@/components/ui/format";
import { fractionToNumber } from "@/lib/count/fraction";
import type { CountResult, FractionText, LevelResult, LevelRules, Rules } from "@/lib/count/types";

/** A total as a decimal, followed by the exact fraction where the decimal is rounded. */
export function formatTotal(total: FractionText): string {
  const decimal = formatNumber(fractionToNumber(total));
  return 100 % Number(total.split("/")[1] ?? 1) === 0 ? decimal : `${decimal} (exactly ${total})`;
}

export function describeBound({
  misrepresentation,
  bound = "0",
}: Pick<LevelResult, "misrepresentation" | "bound">): string {
  return `total misrepresentation is ${formatTotal(misrepresentation)}, and no outcome is below ${formatTotal(bound)}`;
}

/** How many voters stand behind each member. The seats and k shrink to fit the members, as in the count. */
export function describeConstituency(rules: LevelRules, members: number, voters: number): string {
  if (members === 0) return "";
  if (rules.rule === "tullock") return "Each member represents the voters who put them first.";
  if (voters === 1 && members === 1) return "Represents the only voter.";
  if (members === 1) return `Represents all ${countOf(voters, "voter")}.`;
  const k = fractionToNumber(rules.k);
  if (k >= members)
    return `Every member represents ${voters === 1 ? "the only voter" : `all ${countOf(voters, "voter")}`}.`;
  const q = fractionToNumber(rules.q);
  if (q === 0) {
    const liking = k > 1 ? "count them among their favourite winners" : "prefer them to the other winners";
    return `Each member represents the voters who ${liking}.`;
  }
  const share = (k * voters) / members;
  if (q < 1) {
    const least = q * share;
    return `Each member represents between ${formatNumber(least)} and ${countOf(least + (1 - q) * voters, "voter")}.`;
  }
  if (share < 1) return "There are more members than voters.";
  return `Each member represents ${Number.isInteger(share) ? "" : "about "}${countOf(Math.round(share), "voter")}.`;
}

function describeAim({ ballot, approveTop }: Rules, several: boolean): string {
  if (ballot === "rating") return "voters gave the highest ratings, in total, to their own representatives";
  if (ballot === "cumulative") return "voters gave the most votes, in total, to their own representatives";
  if (ballot === "ranked" && approveTop === undefined)
    return "voters ranked their own representatives highest overall";
  return several
    ? "voters are most often matched to someone they approved"
    : "the most voters are matched to someone they approved";
}

function describeMatching({ k: kText, q: qText, rule }: LevelRules): string {
  const [k, q] = [kText, qText].map(fractionToNumber);
  const winners = Number.isInteger(k)
    ? k === 1
      ? "one winner"
      : `${k} different winners`
    : `${formatNumber(k)} winners (${formatNumber(Math.floor(k))} in full and one more in part)`;
  if (q === 0)
    return `Every voter is matched to ${winners}, the best on their ballot, with no limit on how many voters a winner has.`;
  const shares =
    q === 1
      ? "an equal share of the voters"
      : `at least ${formatNumber(100 * q)}% of an equal share of the voters`;
  const split = rule === "fractional" ? " A voter can be divided between winners." : "";
  return `Every voter is matched to ${winners}, and every winner to ${shares}.${split}`;
}

function describePlurality({ ballot, approveTop }: Rules): string {
  if (ballot === "rating") return "the highest total rating";
  if (ballot === "cumulative") return "the most votes";
  return ballot === "approval" || approveTop !== undefined
    ? "the most approvals"
    : "the best average rank (the Borda count)";
}

export function describeRule(rules: Rules, level: LevelRules, members: number): string {
  const weights = level.weighted ? " Members vote with the weight of the voters they represent." : "";
  if (level.rule === "tullock") {
    return `Every candidate who is some voter’s first choice is elected, so the number of seats is not fixed. A ballot with equal first choices is shared between them.${weights}`;
  }
  const seats = members || level.seats;
  const k = fractionToNumber(level.k);
  if (k >= seats) {
    const who =
      seats === 1
        ? "The winner represents every voter, and is the candidate"
        : "The winners all represent every voter, and are the candidates";
    return `${who} with ${describePlurality(rules)}.`;
  }
  return `${describeMatching(level)} Of all the possible sets of winners, the count elects the one in which ${describeAim(rules, k > 1)}.${weights}`;
}

const UNRANKED = {
  average: "Candidates left unranked share the average of the remaining places.",
  next: "Candidates left unranked all take the next place.",
  split: "An incomplete ranking is split evenly among all the ways to complete it.",
};

/** What holds for the whole contest, beside each level's rule. */
export function describeReading({ rules, vacancies }: CountResult): string {
  const ranked = rules.ballot === "ranked" && rules.levels[0].rule !== "tullock";
  return [
    rules.approveTop !== undefined &&
      `Each ballot is read as approving its first ${countOf(rules.approveTop, "choice")}.`,
    ranked && rules.approveTop === undefined && UNRANKED[rules.unranked],
    rules.levels.length > 1 &&
      "Offices are filled from the top down with the same ballots, each from the candidates not yet elected.",
    ranked &&
      rules.levels.length > 1 &&
      (rules.keepRanks ? "Ranks stay as they were marked." : "Ranks close up over those already elected."),
    vacancies.length > 0 &&
      "After a vacancy the sitting members stay, and the rule chooses only who joins them.",
  ]
    .filter(Boolean)
    .join(" ");
}
