// Ruby's Time.parse, which fills in what a written date leaves out.
import { readDateFields } from "../../base/text/dates.ts";
import { Time, type Zone } from "./time.ts";

/** The zone names that Ruby knows. With any other, such as CET, it reads the time as local. */
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};

/** A text with no zone of its own is read in `zone`. */
export function parseTime(text: string, zone: Zone): Time | undefined {
  const fields = readDateFields(text);
  if (!fields) return undefined;
  const { date, clock } = fields;
  const today = (): Date => zone.at(Date.now()).clock;
  const written = date?.year ?? today().getUTCFullYear();
  const year = written < 100 ? written + (written < 69 ? 2000 : 1900) : written;
  const month = date?.month ? date.month - 1 : today().getUTCMonth();
  const day = date ? (date.day ?? 1) : today().getUTCDate();
  const { hour = 0, minute = 0, second = 0, millisecond = 0, zoneName = "" } = clock ?? {};
  const clockMs = Date.UTC(year, month, day, hour, minute, second, millisecond);
  const offset = clock?.offset ?? (ZONE_HOURS[zoneName] ?? Number.NaN) * 60;
  return Number.isNaN(offset) ? zone.fromClock(clockMs) : new Time(clockMs - offset * 60_000, offset);
}
