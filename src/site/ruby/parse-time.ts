// Reads the many ways of writing a date that Ruby's Time.parse accepts.
import { MONTHS } from "./strftime.ts";
import { Time, type Zone } from "./time.ts";

/** Ruby takes a time with any other name, such as CET, for local time. */
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};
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

/** A text with no zone of its own is read in `zone`. */
export function parseTime(text: string, zone: Zone): Time | undefined {
  if (text.length > LONGEST) return undefined;
  const clock = CLOCK.exec(text);
  const date = readDate(clock ? text.replace(clock[0], " ") : text, clock !== null, zone);
  if (!date) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0, fraction = 0, half, sign, zoneHours, zoneMinutes = 0, name] =
    clock ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  if (hour > 24 || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const clockMs = Date.UTC(...date, hour, Number(minutes), Number(seconds), Number(`0.${fraction}`) * 1000);
  const offset = sign
    ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes))
    : (ZONE_HOURS[name?.toLowerCase() ?? ""] ?? Number.NaN) * 60;
  return Number.isNaN(offset) ? zone.fromClock(clockMs) : new Time(clockMs - offset * 60_000, offset);
}

function readDate(text: string, hasClock: boolean, zone: Zone): [number, number, number] | undefined {
  const today = (): Date => zone.at(Date.now()).clock;
  for (const pattern of DATES) {
    const parts = pattern.exec(text)?.groups;
    if (!parts) continue;
    const name = parts.name?.toLowerCase();
    const month = name ? MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) : Number(parts.month) - 1;
    const day = Number(parts.day ?? 1);
    let year = parts.year ? Number(parts.year) : today().getUTCFullYear();
    if (year < 100) year += year < 69 ? 2000 : 1900;
    return month >= 0 && month < 12 && day >= 1 && day <= 31 ? [year, month, day] : undefined;
  }
  return hasClock ? [today().getUTCFullYear(), today().getUTCMonth(), today().getUTCDate()] : undefined;
}
