// File names that start with a date, as Jekyll names posts: `2026-01-05-slug`.
import { calendarDay } from "../../base/text/dates.ts";

export interface DatedName {
  /** As typed, so `2026-1-5` is not padded. */
  readonly date: string;
  readonly paddedDate: string;
  /** The padded date, unless the calendar has no such day. */
  readonly day?: string;
  /** All that follows the date and its dash. */
  readonly rest: string;
}

const DATED_NAME = /^(\d{2,4})-(\d\d?)-(\d\d?)-(.*)$/;

/** Jekyll also reads a year of two or three digits. tsblog's own sources must have four. */
export function splitDatedName(name: string, minYearDigits: 2 | 4 = 4): DatedName | undefined {
  const [, year = "", month = "", day = "", rest = ""] = DATED_NAME.exec(name) ?? [];
  if (year.length < minYearDigits) return undefined;
  return {
    date: `${year}-${month}-${day}`,
    paddedDate: `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`,
    get day() {
      return calendarDay(Number(year), Number(month), Number(day));
    },
    rest,
  };
}

/** Pads the date that `name` starts with, if it has one. */
export function withPaddedDate(name: string): string {
  const dated = splitDatedName(name);
  return dated ? `${dated.paddedDate}-${dated.rest}` : name;
}

/** The date and slug of a file that Jekyll takes for a post, which must have an extension. */
export function splitJekyllPostName(fileName: string): DatedName | undefined {
  const stem = /^(.*)\.[^.]+$/.exec(fileName)?.[1];
  return stem === undefined ? undefined : splitDatedName(stem, 2);
}
