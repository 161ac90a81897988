import { countOf, formatTime } from "@/components/ui/format";
import type { LogEntryView } from "@/lib/audit/types";

/** The fact that a reader most wants from an entry's details, where there is one. */
export function summariseEntry({ action, details }: LogEntryView, timeZone: string): string | undefined {
  const time = (instant: unknown): string =>
    Number.isNaN(Date.parse(String(instant))) ? "an unknown time" : formatTime(String(instant), timeZone);
  switch (action) {
    case "official.invited":
    case "official.removed":
      return `${details.email}, ${details.role}`;
    case "voters.added":
      return countOf(Number(details.added), "voter");
    case "codes.exported":
    case "letters.printed":
      return `For ${countOf(Number(details.codes), "voter")}`;
    case "candidate.withdrawn":
      return `${details.candidate}, from ${details.contest}`;
    case "closing.extended":
      return `Until ${time(details.to)}`;
    case "backup.restored":
      return `Whatever was done from ${time(details.backupTakenAt)} until then is lost.`;
    default:
      return undefined;
  }
}
