import type { ReactNode } from "react";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { countOf, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import type { ElectionView } from "@/lib/elections/types";
import { electionPath } from "./labels";

interface Step {
  title: string;
  lead: string;
  /** The first is the main one. */
  links: [label: string, page: string][];
}

function administratorStep({ status, turnout }: ElectionView): Step {
  switch (status) {
    case "draft":
      return turnout.voters === 0
        ? {
            title: "Next: add the voters",
            lead: "Paste a list or upload a spreadsheet. Each voter gets a private voting code.",
            links: [
              ["Add voters", "voters"],
              ["Edit the election", "edit"],
            ],
          }
        : {
            title: "Next: hand out the codes and open voting",
            lead: `The roll has ${countOf(turnout.voters, "voter")}. Check the ballot below first: it cannot change once voting opens.`,
            links: [
              ["Open voting", "confirm/open"],
              ["Get the voting codes", "codes"],
              ["Edit the election", "edit"],
            ],
          };
    case "open":
      return {
        title: "Voting is open",
        lead: "Ballots are sealed as they arrive, so nobody sees a running tally. Close voting when the time is up, and the count will start.",
        links: [
          ["Close voting", "confirm/close"],
          ["Get the voting codes", "codes"],
        ],
      };
    case "closed":
      return {
        title: "Next: wait for the count",
        lead: "No more ballots can be added.",
        links: [["Follow the count", "results"]],
      };
    case "counted":
      return {
        title: "Next: check the result and certify it",
        lead: "Until you certify, only this election’s administrators and auditors can see it.",
        links: [["Check the result", "results"]],
      };
    case "certified":
      return {
        title: "The result is certified",
        lead: "If a member leaves, record the vacancy. The stored ballots fill the seat, with no new election.",
        links: [
          ["See the result", "results"],
          ["Record a vacancy", "vacancy"],
        ],
      };
  }
}

function auditorStep({ status }: ElectionView): Step {
  return status === "draft" || status === "open"
    ? {
        title: "Follow the election",
        lead: "The log shows every official action. The ballots and the result appear here after voting closes.",
        links: [["Read the log", "log"]],
      }
    : {
        title: "Check the election",
        lead: "You can read the result, every stored ballot and the log. You cannot change anything.",
        links: [
          ["See the result", "results"],
          ["Read the ballots", "ballots"],
        ],
      };
}

export function NextStep({ election }: { election: ElectionView }): ReactNode {
  const { title, lead, links } =
    election.role === "administrator" ? administratorStep(election) : auditorStep(election);
  const { status, turnout, obstacles } = election;
  return (
    <Section card title={title} lead={lead}>
      {status === "draft" && turnout.voters > 0 && <Obstacles obstacles={obstacles} />}
      {status !== "draft" && !election.countOnly && (
        <label className="block max-w-md space-y-2">
          <span className="block font-semibold">
            {formatNumber(turnout.voted)} of {countOf(turnout.voters, "voter")} voted
          </span>
          <progress value={turnout.voted} max={turnout.voters} />
        </label>
      )}
      {(status === "open" || status === "closed") && <AutoRefresh seconds={status === "open" ? 15 : 3} />}
      <ButtonRow>
        {links.map(([label, page], index) => (
          <ButtonLink
            key={page}
            look={index === 0 ? "primary" : "secondary"}
            href={electionPath(election.id, page)}
          >
            {label}
          </ButtonLink>
        ))}
      </ButtonRow>
    </Section>
  );
}

function Obstacles({ obstacles }: { obstacles: readonly string[] }): ReactNode {
  if (obstacles.length === 0) return null;
  return (
    <Notice tone="caution" title="Before voting can open">
      {obstacles.map((obstacle) => (
        <p key={obstacle}>{obstacle}</p>
      ))}
    </Notice>
  );
}
