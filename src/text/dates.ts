// Reads dates as authors write them, in the forms that Ruby's Time.parse accepts.

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const MONTH = `(?<name>${MONTHS.map((name) => name.slice(0, 3)).join("|")})[a-z]*\\.?`;
const DAY = "(?<day>\\d{1,2})(?!\\d)(?:st|nd|rd|th)?";
const DATES = [
  "(?<!\\d)(?<year>\\d{4})[-/.](?<month>\\d+)[-/.](?<day>\\d+)",
  `(?<!\\d)${DAY}[\\s-]*${MONTH}(?:[\\s,-]*(?<year>\\d{2,4}))?`,
  `(?<year>\\d{4})[\\s-]+${MONTH}[\\s-]+${DAY}`,
  `\\b${MONTH}\\s*(?:${DAY})?(?:[\\s,]*(?<year>\\d{2,4}))?`,
  "(?<!\\d)(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4})",
  "(?<!\\d)(?<year>\\d{2})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})",
  "^\\s*(?<year>\\d{4})(?<month>\\d{2})(?<day>\\d{2})(?!\\d)",
  "^\\s*(?<year>\\d{4})/(?<month>\\d{1,2})",
].map((pattern) => new RegExp(pattern, "i"));
const CLOCK =
  /(?<![\d+])(\d{1,2})(?::(\d{1,2})(?::(\d{1,2})(?:[.,](\d+))?)?|(?=\s*[ap]m\b))\s*(?:([ap])\.?m\b\.?)?\s*(?:(?:gmt|utc?)?([+-])(\d{1,2}):?(\d{2})?|([a-z]{1,4})\b)?/i;
const LONGEST = 128;

/** The parts of a date that a text states. `month` counts from 1. */
export interface DateFields {
  readonly date?: { readonly year?: number; readonly month: number; readonly day?: number };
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
export function readDateFields(text: string): DateFields | undefined {
  if (text.length > LONGEST) return undefined;
  const time = CLOCK.exec(text);
  const clock = time ? clockOf(time) : undefined;
  if (clock && (clock.hour > 24 || clock.minute > 59 || clock.second > 60)) return undefined;
  const rest = time ? text.replace(time[0], " ") : text;
  const parts = DATES.find((pattern) => pattern.test(rest))?.exec(rest)?.groups;
  if (!parts) return clock && { clock };
  const name = parts.name?.toLowerCase();
  const month = name ? MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) + 1 : Number(parts.month);
  const day = parts.day === undefined ? undefined : Number(parts.day);
  const year = parts.year === undefined ? undefined : Number(parts.year);
  return month < 1 || month > 12 || day === 0 || (day ?? 1) > 31 ? undefined : { date: { year, month, day }, clock };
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
