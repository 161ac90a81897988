import { countOf, formatList, formatNumber } from "@/components/ui/format";

/** Everything that a voter reads while voting, in one place so that it can be translated. */
export const messages = {
  problem: "There is a problem",
  noAnswer: "The server did not answer. Check your connection and try again.",
  purpose: { sample: "Synthetic sample", rehearsal: "Rehearsal" },
  unsupported:
    "This ballot asks for scores, which this page cannot take. Ask the election office how to vote.",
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
    seats: (levels: readonly { name: string; seats: number }[]): string =>
      `This ballot elects: ${formatList(levels.map(({ name, seats }) => `${name} (${countOf(seats, "seat")})`))}.`,
    ranked:
      "Select candidates in your order of preference, favourite first. Rank as many or as few as you like. Select a name again to remove it.",
    approval: "Tick every candidate you would be content to have represent you.",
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
    print: "Print the receipt",
    nextHeading: "What happens next",
    next: "Your ballot stays sealed until voting closes. Until then you can vote again with the same code, and only your last ballot counts. The election’s page says where to find the result.",
  },
};
