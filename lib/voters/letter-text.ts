import { instantInWords } from "@/lib/elections/time-words";
import type { Election } from "@/lib/platform/generated/client";
import type { LetterText } from "./types";

type Subject = Pick<Election, "title" | "purpose" | "timeZone" | "opensAt" | "closesAt">;

/** Every word of a voter's letter. Returns a function so that a batch works out the dates once. */
export function letterText(
  { title, purpose, timeZone, opensAt, closesAt }: Subject,
  votingPage: string,
): (name: string | null) => LetterText {
  const opening = ["You are on the roll for this election, and can vote online from a phone or a computer."];
  if (purpose !== "binding") opening.unshift("This is a practice election. It elects nobody.");
  if (opensAt) opening.push(`Voting opens at ${instantInWords(opensAt, timeZone, "opens")}.`);
  if (closesAt) opening.push(`Voting closes at ${instantInWords(closesAt, timeZone, "closes")}.`);
  return (name) => ({
    heading: `Your voting code: ${title}`,
    greeting: name ? `Dear ${name},` : "Dear voter,",
    opening,
    scan: "Scan this square with your phone’s camera.",
    qrLabel: "QR code of your voting link",
    type: `Or go to ${votingPage} and type this code:`,
    closing: [
      "Keep this letter private: whoever has the code can vote in your name.",
      "You can vote again until voting closes. Only your last ballot counts.",
      "If you lose this letter or someone else has seen it, ask the election’s organiser for a new code.",
    ],
  });
}
