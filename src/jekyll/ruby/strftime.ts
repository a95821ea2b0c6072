// Ruby's strftime, with its flags and widths.
import { MONTHS } from "../../base/text/dates.ts";
import { formatOffset, type Time, type Zone } from "./time.ts";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const DAY = 86_400_000;
const WIDEST = 1024;

const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  v: "%e-%^b-%Y",
};

const dayOfYear = (clock: Date): number => Math.floor((+clock - Date.UTC(clock.getUTCFullYear(), 0)) / DAY);
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Date): Date => new Date(+clock + (3 - ((clock.getUTCDay() + 6) % 7)) * DAY);
const week = (clock: Date, firstDay: number): number =>
  Math.floor((dayOfYear(clock) + 7 - ((clock.getUTCDay() + 7 - firstDay) % 7)) / 7);

const NUMBERS: Readonly<Record<string, readonly [(clock: Date) => number, width: number, padding?: string]>> = {
  Y: [(clock) => clock.getUTCFullYear(), 4],
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2],
  y: [(clock) => clock.getUTCFullYear() % 100, 2],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  d: [(clock) => clock.getUTCDate(), 2],
  e: [(clock) => clock.getUTCDate(), 2, " "],
  j: [(clock) => dayOfYear(clock) + 1, 3],
  H: [(clock) => clock.getUTCHours(), 2],
  k: [(clock) => clock.getUTCHours(), 2, " "],
  I: [(clock) => clock.getUTCHours() % 12 || 12, 2],
  l: [(clock) => clock.getUTCHours() % 12 || 12, 2, " "],
  M: [(clock) => clock.getUTCMinutes(), 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  L: [(clock) => clock.getUTCMilliseconds(), 3],
  N: [(clock) => clock.getUTCMilliseconds() * 1e6, 9],
  u: [(clock) => clock.getUTCDay() || 7, 1],
  w: [(clock) => clock.getUTCDay(), 1],
  G: [(clock) => thursday(clock).getUTCFullYear(), 4],
  g: [(clock) => thursday(clock).getUTCFullYear() % 100, 2],
  V: [(clock) => Math.floor(dayOfYear(thursday(clock)) / 7) + 1, 2],
  U: [(clock) => week(clock, 0), 2],
  W: [(clock) => week(clock, 1), 2],
};

const WORDS: Readonly<Record<string, (time: Time, zone?: Zone) => string | undefined>> = {
  B: ({ clock }) => MONTHS[clock.getUTCMonth()],
  b: ({ clock }) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  h: ({ clock }) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  A: ({ clock }) => DAYS[clock.getUTCDay()],
  a: ({ clock }) => DAYS[clock.getUTCDay()]?.slice(0, 3),
  p: ({ clock }) => (clock.getUTCHours() < 12 ? "AM" : "PM"),
  P: ({ clock }) => (clock.getUTCHours() < 12 ? "am" : "pm"),
  s: ({ epochMs }) => String(Math.floor(epochMs / 1000)),
  Z: (time, zone) => (time.dateOnly ? "+00:00" : zone?.abbreviation(time)),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

export function strftime(time: Time, format: string, zone?: Zone): string {
  const { clock } = time;
  return format.replace(/%([-0^#_]*)(\d*)(:?)([A-Za-z%])/g, (all, flags: string, digits, colon, code: string) => {
    if (code === "z") return formatOffset(time.offset, colon);
    const [read, usualWidth = 0, usualPadding] = NUMBERS[code] ?? [];
    const composite = COMPOSITES[code];
    let text = read ? String(read(clock)) : composite ? strftime(time, composite) : WORDS[code]?.(time, zone);
    if (text === undefined) return all;
    if (flags.includes("^") || flags.includes("#"))
      text = flags === "#" && code === "p" ? text.toLowerCase() : text.toUpperCase();
    if (flags.includes("-")) return text;
    if (digits && (code === "N" || code === "L")) return text.padStart(usualWidth, "0").padEnd(9, "0").slice(0, digits);
    const padding = flags.includes("_") ? " " : flags.includes("0") ? "0" : (usualPadding ?? (read ? "0" : " "));
    return text.padStart(Math.min(Number(digits || usualWidth), WIDEST), padding);
  });
}

export const xmlschema = (time: Time): string => strftime(time, "%Y-%m-%dT%H:%M:%S%:z");
