import { countOf, formatList, formatNumber } from "@/components/ui/format";
import type { LevelRules } from "@/lib/count/types";

/** Everything that a voter reads while voting, in one place so that it can be translated. */
export const messages = {
  problem: "There is a problem",
  noAnswer: "The server did not answer. Check your connection and try again.",
  purpose: { sample: "Synthetic sample", rehearsal: "Rehearsal" },
  code: {
    title: "Cast your vote",
    lead: "You need only the voting code that you were sent. Nothing is cast until you have checked your ballot.",
    label: "Voting code",
    hint: "Capital letters, spaces and dashes make no difference.",
    submit: "Continue",
    busy: "Finding your ballot…",
    missing: "Enter your voting code.",
    unknown:
      "That voting code was not recognised. Check each character, or ask the election office for your code.",
    lost: "No code, or lost it? Ask the office that runs your election.",
  },
  notOpen: {
    title: "Voting has not opened yet",
    body: "Your code is valid. Keep it safe and come back when the election office says that voting is open.",
    scheduled: "Your code is valid. Keep it safe and come back when voting starts.",
  },
  closed: {
    title: "Voting has closed",
    body: "No more ballots can be cast. If you voted before the close, your last ballot counts.",
    notCast: "The ballot that you just marked was not cast, because it arrived after the close.",
  },
  electionPage: "Go to the election’s page",
  ballot: {
    voter: (name: string): string => `Ballot for ${name}`,
    position: (number: number, total: number): string => `Contest ${number} of ${total}`,
    returningTitle: "You have already voted",
    returning:
      "If you cast this ballot, it replaces your earlier one. Leave this page to keep your earlier ballot.",
    seats: (levels: readonly LevelRules[]): string =>
      levels[0].rule === "tullock"
        ? `This ballot elects: ${levels[0].name}. Every candidate who is some voter’s first choice gets a seat.`
        : `This ballot elects: ${formatList(levels.map(({ name, seats }) => `${name} (${countOf(seats, "seat")})`))}.`,
    ranked: (most?: number): string =>
      `Select candidates in your order of preference, favourite first. Rank ${most === undefined ? "as many or as few as you like" : `up to ${countOf(most, "candidate")}`}. Select a name again to remove it.`,
    approveTop: (top: number): string =>
      top === 1
        ? "Only your first choice counts."
        : `Your first ${top} choices count equally, and later ones do not count.`,
    approval: (most?: number): string =>
      `Tick ${most === undefined ? "every candidate" : `up to ${countOf(most, "candidate")}`} you would be content to have represent you.`,
    rating: (top: number): string =>
      `Rate each candidate from 0 (worst) to ${formatNumber(top)} (best). You can give the same rating to several. Anyone you do not rate gets 0.`,
    cumulative: (votes: number): string =>
      `You have ${countOf(votes, "vote")} to give. Give them all to one candidate or spread them as you like. You do not have to use them all.`,
    scoreLimit: (most: number): string => `Give more than 0 to at most ${countOf(most, "candidate")}.`,
    votesLeft: (left: number, votes: number): string =>
      left < 0
        ? `${countOf(-left, "vote")} too many`
        : `${formatNumber(left)} of ${countOf(votes, "vote")} left`,
    marksLeft: (left: number, most: number): string =>
      left < 0
        ? `${countOf(-left, "choice")} too many`
        : `${formatNumber(left)} of ${countOf(most, "choice")} left`,
    update: "Update the total",
    more: (name: string): string => `One more vote for ${name}`,
    fewer: (name: string): string => `One vote fewer for ${name}`,
    badScore: (name: string, top: number): string =>
      `Give ${name} a whole number from 0 to ${formatNumber(top)}.`,
    overspent: (votes: number, excess: number): string =>
      `You have only ${countOf(votes, "vote")} to give. Take back ${formatNumber(excess)}.`,
    limit: (most: number): string => `Mark no more than ${countOf(most, "candidate")}.`,
    choice: (rank: number): string => `choice ${rank}`,
    moveUp: (name: string): string => `Move ${name} up`,
    moveDown: (name: string): string => `Move ${name} down`,
    nowRanked: (name: string, rank: number): string => `${name} is now choice ${rank}.`,
    nowUnranked: (name: string): string => `${name} is no longer ranked.`,
    next: "Next contest",
    review: "Review your ballot",
    back: "Back",
  },
  review: {
    title: "Check your ballot",
    lead: "Your ballot has not been cast yet.",
    blank: "You marked nobody. This contest will be cast blank.",
    unranked: (count: number): string => `${countOf(count, "candidate")} left unranked.`,
    approved: (count: number, total: number): string =>
      `You approve of ${formatNumber(count)} of ${countOf(total, "candidate")}.`,
    rating: (score: number, top: number): string => `${formatNumber(score)} out of ${formatNumber(top)}`,
    unrated: (count: number): string => `${countOf(count, "other candidate")} rated 0.`,
    votes: (count: number): string => countOf(count, "vote"),
    unspent: (left: number, votes: number): string =>
      left === 0
        ? "You have used all your votes."
        : `You have not used ${formatNumber(left)} of your ${countOf(votes, "vote")}.`,
    change: "Change",
    changeContest: (title: string): string => `Change ${title}`,
    cast: "Cast my ballot",
    busy: "Casting…",
    superseded:
      "This ballot was cast earlier, and a later one has replaced it. Cast it again only if you want this one to count instead.",
    unconfirmed:
      "We could not confirm that your ballot was cast. Your marks are still here, so cast it again: it will count only once.",
  },
  receipt: {
    title: "Your ballot has been cast",
    lead: "Thank you for voting. You can close this page.",
    heading: "Your receipt",
    meaning: "It identifies your sealed ballot and does not show how you voted. Keep it if you wish.",
    trackerHeading: "Your tracker",
    trackerMeaning:
      "Write it down: it is shown only now, and is not printed. Once the result is certified, it finds your ballot among the published ones. Keep it private: anyone who has it can see how you voted.",
    setAsideTitle: "This ballot is set aside",
    setAside:
      "The election office has you down as voting on paper, so your paper ballot counts and this one does not. If you did not vote on paper, tell the office now: it can remove the mark, and this ballot will then count.",
    withdrawnTitle: (names: readonly string[]): string =>
      `${formatList(names)} ${names.length === 1 ? "has" : "have"} withdrawn`,
    withdrawn:
      "The count passes over any mark for a withdrawn candidate, and your other marks stand. You can vote again until voting closes. Everyone with this ballot sees this notice, however they voted.",
    trackerLost:
      "This ballot had already reached us, and its tracker cannot be shown again. To get a new tracker, vote again before voting closes.",
    print: "Print the receipt",
    nextHeading: "What happens next",
    next: "Your ballot stays sealed until voting closes. Until then you can vote again with the same code, and only your last ballot counts. The election’s page says where to find the result.",
  },
};
