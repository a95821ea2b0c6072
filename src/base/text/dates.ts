// Reads dates as authors write them, in the forms that Ruby's Time.parse accepts.

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const MONTH = `(?<name>${MONTHS.map((name) => name.slice(0, 3)).join("|")})[a-z]*\\.?`;
const DAY = "(?<day>\\d{1,2})(?!\\d)(?:st|nd|rd|th|\\.)?";
/** In the order that Ruby tries them. */
const DATES = [
  "(?<!\\d)(?<year>\\d{4})[-/.] ?(?<month>\\d+)[-/.] ?(?<day>\\d+)",
  `(?<!\\d)${DAY}[\\s/-]*${MONTH}(?:[\\s,/-]*(?<year>\\d{2,4}))?`,
  `(?<year>\\d{4})[\\s-]+${MONTH}[\\s-]+${DAY}`,
  `\\b${MONTH}[\\s/-]*(?:${DAY})?(?:[\\s,/-]*(?<year>\\d{2,4}))?`,
  "(?<!\\d)(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4})",
  "(?<!\\d)(?<year>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})",
  "(?<!\\d)(?<year>\\d{4})/(?<month>\\d{1,2})",
  "(?<!\\d)(?<month>\\d{1,2})/(?<day>\\d{1,2})",
  // As a last resort, Ruby reads the first run of digits as DD, MMDD, YYMMDD or YYYYMMDD.
  "^(?:\\D|\\d(?!\\d))*(?:(?<year>\\d{4}|\\d{2})??(?<month>\\d{2}))?(?<day>\\d{2})(?!\\d)",
].map((pattern) => new RegExp(pattern, "i"));
const WEEKDAY = /\b(?:sun|mon|tue|wed|thu|fri|sat)[^-/\d\s]*/i;
const COMPACT_TIME = /^(\d{8})T?(\d{2})(\d{2})(\d{2})?/i;
/** Ruby takes whatever word follows the time for its zone, even the month in `10:30 Jan 5 2026`. */
const CLOCK =
  /(?<![\d+])(\d+)(?:[:h](\d+)(?::(\d+)(?:[.,](\d+))?)?|\s*h|(?=\s*[ap]m\b))\s*(?:([ap])\.?m\b\.?)?\s*(?:(?:gmt|utc?)?([+-])(\d{1,2}?)(?::?(\d{2}))?(?!\d)|([a-z]+)\b)?/i;
const LONGEST = 128;

/** The parts of a date that a text states. `month` counts from 1. */
export interface DateFields {
  readonly date?: { readonly year?: number; readonly month?: number; readonly day?: number };
  readonly clock?: {
    readonly hour: number;
    readonly minute: number;
    readonly second: number;
    readonly millisecond: number;
    /** Minutes east of UTC. */
    readonly offset?: number;
    readonly zoneName?: string;
  };
}

/** Returns undefined when the text is not a date, or when a part is out of range. */
export function readDateFields(written: string): DateFields | undefined {
  if (written.length > LONGEST) return undefined;
  const text = written.replace(WEEKDAY, " ").replace(COMPACT_TIME, (_, day, h, m, s = "0") => `${day} ${h}:${m}:${s}`);
  const time = CLOCK.exec(text);
  const clock = time ? clockOf(time) : undefined;
  if (clock && !isValidClock(clock)) return undefined;
  const rest = time ? text.replace(time[0], " ") : text;
  const parts = DATES.find((pattern) => pattern.test(rest))?.exec(rest)?.groups;
  if (!parts) return clock && { clock };
  const name = parts.name?.toLowerCase();
  const [year, number, day] = [parts.year, parts.month, parts.day].map((part) => (part ? Number(part) : undefined));
  const month = name ? MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) + 1 : number;
  const isInRange = month !== 0 && (month ?? 1) <= 12 && day !== 0 && (day ?? 1) <= 31;
  return isInRange ? { date: { year, month, day }, clock } : undefined;
}

function isValidClock({ hour, minute, second, offset = 0 }: NonNullable<DateFields["clock"]>): boolean {
  const isInDay = hour < 24 || (hour === 24 && minute + second === 0);
  return isInDay && minute < 60 && second <= 60 && Math.abs(offset) < 24 * 60;
}

function clockOf(match: RegExpExecArray): DateFields["clock"] {
  const [, hours, minutes = 0, seconds = 0, fraction = 0, half, sign, zoneHours, zoneMinutes = 0, zoneName] = match;
  return {
    hour: half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours),
    minute: Number(minutes),
    second: Number(seconds),
    millisecond: Number(`0.${fraction}`) * 1000,
    offset: sign ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes)) : undefined,
    zoneName: zoneName?.toLowerCase(),
  };
}

/** Returns YYYY-MM-DD, or undefined for a day that does not exist. */
export function calendarDay(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** The day of `date:` as typed. A YAML parser would move it to UTC, and turn February 30 into a day in March. */
export function writtenDate(yaml: string): string | undefined {
  const value = [...yaml.matchAll(/^["']?date["']?[ \t]*:\s*["']?(.*)/gm)].at(-1)?.[1]?.replace(/\s#.*/, "") ?? "";
  // A form such as 01/02/2026 is refused, since authors mean different days by it.
  const isUnambiguous = /^\d{4}[-/]\d\d?[-/]\d/.test(value) || new RegExp(`\\b${MONTH}`, "i").test(value);
  const { year = 0, month = 0, day = 0 } = (isUnambiguous && readDateFields(value)?.date) || {};
  return calendarDay(year, month, day);
}

/** YYYY-MM-DD in the site's zone, which is UTC unless `_config.yml` names one. */
export function todayIn(zone: unknown): string {
  try {
    return new Date().toLocaleDateString("sv-SE", { timeZone: typeof zone === "string" ? zone : "UTC" });
  } catch {
    return todayIn("UTC");
  }
}
