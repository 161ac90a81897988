import { Temporal } from "temporal-polyfill";
import type { WallTime } from "./wall-time";

/** Midnight is the start of a day for an opening, and the end of the day before for a close. */
export type Edge = "opens" | "closes";

const relative = new Intl.RelativeTimeFormat("en");

export function inZone(instant: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
}

/** Stricter than Intl, which also takes abbreviations such as "IST" that name several zones. */
export function isTimeZone(name: string): boolean {
  try {
    return /^[a-z][\w/+-]*$/i.test(name) && Boolean(inZone(new Date(0), name));
  } catch {
    return false;
  }
}

export function zoneInWords(name: string): string {
  const timeZone = inZone(new Date(0), name).timeZoneId;
  // In "Etc/GMT+5" the sign is the reverse of the usual one.
  if (/^Etc\/GMT[+-]/.test(timeZone)) return `UTC${inZone(new Date(0), timeZone).offset}`;
  const place = timeZone.slice(timeZone.lastIndexOf("/") + 1).replaceAll("_", " ");
  return place === "UTC" ? place : `${place} time`;
}

export function dayInWords(date: Temporal.PlainDate, withYear = true): string {
  const name = (options: Intl.DateTimeFormatOptions): string => date.toLocaleString("en-GB", options);
  const day = `${name({ weekday: "long" })} ${date.day} ${name({ month: "long" })}`;
  return withYear ? `${day} ${date.year}` : day;
}

export function clockTime({ hour, minute }: Pick<Temporal.PlainTime, "hour" | "minute">): string {
  if (hour === 12 && minute === 0) return "noon";
  const minutes = minute === 0 ? "" : `:${String(minute).padStart(2, "0")}`;
  return `${hour % 12 || 12}${minutes} ${hour < 12 ? "am" : "pm"}`;
}

/** What a clerk would type to get this instant, to the minute. */
export function wallTimeOf(instant: Date, timeZone: string, edge: Edge): WallTime {
  const zoned = inZone(instant, timeZone).round({ smallestUnit: "minute", roundingMode: "floor" });
  if (zoned.equals(zoned.startOfDay())) {
    return edge === "opens"
      ? { date: zoned.toPlainDate().toString(), time: "start of day" }
      : { date: zoned.subtract({ seconds: 1 }).toPlainDate().toString(), time: "end of day" };
  }
  const plain = zoned.toPlainDateTime();
  const first = plain.toZonedDateTime(timeZone, { disambiguation: "earlier" });
  const isRepeated = !first.equals(plain.toZonedDateTime(timeZone, { disambiguation: "later" }));
  // A midnight that does not start its day is the second of two.
  const time = plain.hour === 0 && plain.minute === 0 ? "start of day" : clockTime(plain);
  const wall = { date: plain.toPlainDate().toString(), time };
  return isRepeated ? { ...wall, repeat: first.equals(zoned) ? "first" : "second" } : wall;
}

/** Such as "the end of Friday 6 March, New York time". The year is left out only where it is `now`'s. */
export function instantInWords(instant: Date, timeZone: string, edge: Edge, now?: Date): string {
  const { date, time, repeat } = wallTimeOf(instant, timeZone, edge);
  const plainDate = Temporal.PlainDate.from(date);
  const day = dayInWords(plainDate, !now || inZone(now, timeZone).year !== plainDate.year);
  const zone = zoneInWords(timeZone);
  if (repeat) {
    const side = repeat === "first" ? "before" : "after";
    return `the ${repeat} ${time} (${side} the clocks go back) on ${day}, ${zone}`;
  }
  if (time.endsWith("of day")) return `the ${edge === "opens" ? "start" : "end"} of ${day}, ${zone}`;
  const { hour } = inZone(instant, timeZone);
  const aside =
    hour === 0 ? " (just after the day begins)" : hour === 12 && time !== "noon" ? " (just after noon)" : "";
  return `${time}${aside} on ${day}, ${zone}`;
}

/** Rounded down, so that nobody is told of more time than there is. */
export function distanceInWords(instant: Date, now: Date): string {
  const minutes = Math.trunc((instant.getTime() - now.getTime()) / 60_000);
  if (minutes === 0) return instant > now ? "in less than a minute" : "just now";
  if (Math.abs(minutes) < 120) return relative.format(minutes, "minute");
  const hours = Math.trunc(minutes / 60);
  return Math.abs(hours) < 48
    ? relative.format(hours, "hour")
    : relative.format(Math.trunc(hours / 24), "day");
}

/** Such as "Voting closes at the end of Friday 6 March, New York time: in 3 days." */
export function announce(edge: Edge, instant: Date, timeZone: string, now: Date): string {
  const verb = instant > now ? edge : { opens: "opened", closes: "closed" }[edge];
  return `Voting ${verb} at ${instantInWords(instant, timeZone, edge, now)}: ${distanceInWords(instant, now)}.`;
}
