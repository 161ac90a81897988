import { Temporal } from "temporal-polyfill";
import { catalogueOf, DEFAULT_LANGUAGE, translatorFor } from "@/lib/languages";
import type { WallTime } from "./wall-time";

/** Midnight is the start of a day for an opening, and the end of the day before for a close. */
export type Edge = "opens" | "closes";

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

export function zoneInWords(name: string, language = DEFAULT_LANGUAGE): string {
  const timeZone = inZone(new Date(0), name).timeZoneId;
  // In "Etc/GMT+5" the sign is the reverse of the usual one.
  if (/^Etc\/GMT[+-]/.test(timeZone)) return `UTC${inZone(new Date(0), timeZone).offset}`;
  const place = timeZone.slice(timeZone.lastIndexOf("/") + 1).replaceAll("_", " ");
  return place === "UTC" ? place : translatorFor(language, "time")("zone", { place });
}

export function dayInWords(date: Temporal.PlainDate, withYear = true, language = DEFAULT_LANGUAGE): string {
  // From a whole date, since some languages inflect the month there.
  const parts = new Intl.DateTimeFormat(catalogueOf(language).language.formats, {
    dateStyle: "full",
    calendar: "gregory",
    timeZone: "UTC",
  }).formatToParts(date.toZonedDateTime("UTC").epochMilliseconds);
  const [weekday, day, month, year] = ["weekday", "day", "month", "year"].map(
    (name) => parts.find(({ type }) => type === name)?.value ?? "",
  );
  return translatorFor(language, "time")(withYear ? "dayAndYear" : "day", { weekday, day, month, year });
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
export function instantInWords(
  instant: Date,
  timeZone: string,
  edge: Edge,
  now?: Date,
  language = DEFAULT_LANGUAGE,
): string {
  const t = translatorFor(language, "time");
  const wall = wallTimeOf(instant, timeZone, edge);
  const date = Temporal.PlainDate.from(wall.date);
  const zoned = inZone(instant, timeZone);
  const amPm = catalogueOf(language).language.clock === "am-pm";
  const parts = {
    time: amPm ? wall.time : zoned.toPlainTime().toString({ smallestUnit: "minute" }),
    day: dayInWords(date, !now || inZone(now, timeZone).year !== date.year, language),
    zone: zoneInWords(timeZone, language),
  };
  if (wall.repeat) return t(wall.repeat === "first" ? "first" : "second", parts);
  if (wall.time.endsWith("of day")) return t(edge === "opens" ? "startOfDay" : "endOfDay", parts);
  if (zoned.hour === 0) return t("afterMidnight", parts);
  return t(amPm && zoned.hour === 12 && wall.time !== "noon" ? "afterNoon" : "moment", parts);
}

/** Rounded down, so that nobody is told of more time than there is. */
function distanceInWords(instant: Date, now: Date, language: string): string {
  const minutes = Math.trunc((instant.getTime() - now.getTime()) / 60_000);
  if (minutes === 0) return translatorFor(language, "time")(instant > now ? "soon" : "justNow");
  const relative = new Intl.RelativeTimeFormat(catalogueOf(language).language.formats);
  if (Math.abs(minutes) < 120) return relative.format(minutes, "minute");
  const hours = Math.trunc(minutes / 60);
  return Math.abs(hours) < 48
    ? relative.format(hours, "hour")
    : relative.format(Math.trunc(hours / 24), "day");
}

const PAST = { opens: "opened", closes: "closed" } as const;

/** Such as "Voting closes at the end of Friday 6 March, New York time: in 3 days." */
export function announce(
  edge: Edge,
  instant: Date,
  timeZone: string,
  now: Date,
  language = DEFAULT_LANGUAGE,
): string {
  return translatorFor(language, "time")(instant > now ? edge : PAST[edge], {
    when: instantInWords(instant, timeZone, edge, now, language),
    distance: distanceInWords(instant, now, language),
  });
}
