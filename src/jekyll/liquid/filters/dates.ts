// Filters that format dates.
import { parseTime } from "../../ruby/parse-time.ts";
import { strftime, xmlschema } from "../../ruby/strftime.ts";
import { Time, type Zone } from "../../ruby/time.ts";
import { inspect, toText } from "../../ruby/values.ts";
import { Mistake } from "../../site-error.ts";
import type { Filter, Filters } from "../host.ts";

const LAST_SECOND = 8e12;

function toTime(input: unknown, zone: Zone): Time | undefined {
  if (input instanceof Time) return input;
  if (typeof input !== "string" && !Number.isInteger(input)) return undefined;
  const text = toText(input).toLowerCase();
  if (text === "now" || text === "today") return zone.at(Date.now());
  if (typeof input === "string" && !/^\d+$/.test(text)) return parseTime(text, zone);
  return Math.abs(Number(text)) < LAST_SECOND ? zone.at(Number(text) * 1000) : undefined;
}

export function localTime(input: unknown, zone: Zone): Time {
  const time = toTime(input, zone);
  if (time) return zone.localize(time);
  throw new Mistake(
    "liquid-value",
    `${inspect(input)} is not a date.`,
    "Write dates as 2026-01-05 or 2026-01-05 14:30:00 +0100.",
  );
}

function inSiteZone(format: (time: Time, ...args: unknown[]) => string): Filter {
  return function (input, ...args) {
    return toText(input) === "" ? input : format(localTime(input, this.host.zone), ...args);
  };
}

const withMonth = (month: string): Filter =>
  inSiteZone((time, type, style) => {
    if (type !== "ordinal") return strftime(time, `%d ${month} %Y`);
    const day = time.clock.getUTCDate();
    const ordinal = `${day}${(day < 11 || day > 13 ? ["th", "st", "nd", "rd"][day % 10] : undefined) ?? "th"}`;
    return strftime(time, style === "US" ? `${month} ${ordinal}, %Y` : `${ordinal} ${month} %Y`);
  });

export const DATE_FILTERS: Filters = {
  date(input, format) {
    const time = toText(format) && toTime(input, this.host.zone);
    return time ? strftime(time, toText(format), this.host.zone) : input;
  },
  date_to_string: withMonth("%b"),
  date_to_long_string: withMonth("%B"),
  date_to_xmlschema: inSiteZone(xmlschema),
  date_to_rfc822: inSiteZone((time) => strftime(time, "%a, %d %b %Y %T %z")),
};
