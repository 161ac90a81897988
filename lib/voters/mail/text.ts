// Every word that Plenum mails to a voter is in this file.

import { instantInWords } from "@/lib/elections/time-words";
import { oneLine } from "@/lib/platform/mail";
import type { MailKind, NoticeEvent } from "./types";

export type Topic = Exclude<MailKind, "notice"> | NoticeEvent;

export interface Facts {
  title: string;
  timeZone: string;
  /** Null if voting has no closing time, or is over. */
  closesAt: Date | null;
  electionPage: string;
  votingPage: string;
  /** When the cast or the change happened. */
  at: Date;
  name: string | null;
  /** Null where this message may not carry the code. */
  code: string | null;
  codesByMail: boolean;
  receipt?: string;
  votedOnPaper: boolean;
}

interface Wording {
  subject: string;
  /** Paragraphs. One that does not apply is left out. */
  body: (string | false | null)[];
}

const CONTACT = "contact the election's administrator at once.";

function howToVote({ code, votingPage, closesAt, timeZone }: Facts): Wording["body"] {
  return [
    code && `Vote with your own link:\n${votingPage}#${code}`,
    code && `Or go to ${votingPage} and enter your code:\n${code}`,
    closesAt && `Voting closes at ${instantInWords(closesAt, timeZone, "closes")}.`,
    code && "Do not forward this message. Whoever has the link or the code can vote in your name.",
  ];
}

function wording(topic: Topic, facts: Facts): Wording {
  const { title, code } = facts;
  const when = instantInWords(facts.at, facts.timeZone, "opens");
  switch (topic) {
    case "invitation":
      return {
        subject: `Vote now: ${title}`,
        body: [`You are invited to vote in “${title}”.`, ...howToVote(facts)],
      };
    case "reminder":
      return {
        subject: `Reminder to vote: ${title}`,
        body: [
          `You have not yet voted in “${title}”.`,
          !code && `Go to ${facts.votingPage} and enter the code that you were given.`,
          ...howToVote(facts),
        ],
      };
    case "link":
      return {
        subject: `Your voting link: ${title}`,
        body: [
          `Someone asked for your link to vote in “${title}”. If it was not you, you need do nothing: the link goes only to this address.`,
          ...howToVote(facts),
        ],
      };
    case "receipt":
      return {
        subject: `Your ballot was received: ${title}`,
        body: [
          `Your ballot in “${title}” was received at ${when}.`,
          `Your receipt:\n${facts.receipt}`,
          "The receipt does not show how you voted. If you vote online more than once, only the last ballot counts.",
          facts.votedOnPaper &&
            "You are marked as having voted on paper, so this online ballot is set aside and will not be counted.",
          `If you did not cast this ballot, ${CONTACT}`,
        ],
      };
    case "entry-changed":
      return {
        subject: `Your details were changed: ${title}`,
        body: [
          `An administrator changed your entry on the voter roll for “${title}” at ${when}.`,
          ...howToVote(facts),
          `If you did not expect this, ${CONTACT}`,
        ],
      };
    case "address-removed":
      return {
        subject: `Your email address was changed: ${title}`,
        body: [
          `An administrator changed your email address on the voter roll for “${title}” at ${when}. Mail about this election will no longer come to this address.`,
          `If you did not ask for this, ${CONTACT} Someone else may be able to vote in your name.`,
        ],
      };
    case "code-replaced":
      return {
        subject: `Your voting code was replaced: ${title}`,
        body: [
          `An administrator replaced your code for “${title}” at ${when}. Your earlier code and link no longer work.`,
          !facts.codesByMail && "The administrator will give you the new code.",
          ...howToVote(facts),
          `If you did not ask for this, ${CONTACT}`,
        ],
      };
    case "paper-marked":
      return {
        subject: `You are marked as having voted on paper: ${title}`,
        body: [
          `An administrator marked you as having voted on paper in “${title}” at ${when}. Any ballot that you cast online is set aside and will not be counted.`,
          `If you did not vote on paper, ${CONTACT}`,
        ],
      };
    case "paper-unmarked":
      return {
        subject: `You are no longer marked as having voted on paper: ${title}`,
        body: [
          `An administrator removed the mark that said you had voted on paper in “${title}” at ${when}. If you have cast a ballot online, it will be counted.`,
          `If you did vote on paper, ${CONTACT}`,
        ],
      };
  }
}

export function voterMail(topic: Topic, facts: Facts): { subject: string; text: string } {
  const { subject, body } = wording(topic, { ...facts, title: oneLine(facts.title) });
  const paragraphs = [
    facts.name ? `Dear ${oneLine(facts.name)},` : "Dear voter,",
    ...body,
    `About this election:\n${facts.electionPage}`,
  ];
  return { subject, text: `${paragraphs.filter(Boolean).join("\n\n")}\n` };
}

export function testMail(title: string, votingPage: string): { subject: string; text: string } {
  return {
    subject: `Test message: ${title}`,
    text: `This is a test of the mail for “${oneLine(title)}”. No voter was sent it.\n\nVoters' links will lead to this address. Check that it opens on a phone outside your own network:\n${votingPage}\n`,
  };
}
