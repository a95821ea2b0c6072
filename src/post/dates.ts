// Calendar days as authors write them, in file names and in front matter.

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** Gives YYYY-MM-DD, or nothing for a day that does not exist. */
export function calendarDay(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** The day of `date:` as typed. A YAML parser would move it to UTC, and February 30 to March. */
export function writtenDate(yaml: string): string | undefined {
  const value = [...yaml.matchAll(/^["']?date["']?[ \t]*:\s*["']?(.*)/gm)].at(-1)?.[1] ?? "";
  const numeric = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)(?:[Tt ]+(\d\d?):(\d\d)(?::(\d\d))?)?/.exec(value);
  if (numeric) {
    const [, year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = numeric.map(Number);
    return hour > 24 || minute > 59 || second > 60 ? undefined : calendarDay(year, month, day);
  }
  const month = MONTHS.findIndex((name) => new RegExp(`\\b${name}`, "i").test(value)) + 1;
  const year = /\b\d{4}\b/.exec(value)?.[0];
  const day = /\b(\d\d?)(?:st|nd|rd|th)?\b/.exec(value)?.[1];
  return month ? calendarDay(Number(year), month, Number(day)) : undefined;
}
