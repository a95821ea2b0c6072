// An instant with the offset that it is shown in, as Ruby's Time is, and the time zones that give such offsets.

const MINUTE = 60_000;
const DAY = 86_400_000;

export class Time {
  readonly epochMs: number;
  /** Minutes east of UTC. */
  readonly offset: number;
  /** Ruby's Date: a day that belongs to no zone. */
  readonly dateOnly: boolean;

  constructor(epochMs: number, offset = 0, dateOnly = false) {
    this.epochMs = epochMs;
    this.offset = offset;
    this.dateOnly = dateOnly;
  }

  /** A Date whose UTC fields hold the local time at this offset. */
  get clock(): Date {
    return new Date(this.epochMs + this.offset * MINUTE);
  }
}

export class Zone {
  readonly name: string;
  readonly #format: Intl.DateTimeFormat | undefined;
  readonly #offsets = new Map<number, number>();

  /** Throws a RangeError for a name that is not a time zone. */
  constructor(name = "UTC") {
    this.name = name;
    if (name !== "UTC") this.#format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  }

  at(epochMs: number): Time {
    return new Time(epochMs, this.#offsetAt(epochMs));
  }

  /** The instant at which this zone's clocks show `clockMs`. In a repeated hour it is the earlier one. */
  fromClock(clockMs: number): Time {
    const before = this.#offsetAt(clockMs - DAY);
    const after = this.#offsetAt(clockMs + DAY);
    const fits = (offset: number): boolean => this.#offsetAt(clockMs - offset * MINUTE) === offset;
    return this.at(clockMs - (fits(before) || !fits(after) ? before : after) * MINUTE);
  }

  localize(time: Time): Time {
    return time.dateOnly ? this.fromClock(time.epochMs) : this.at(time.epochMs);
  }

  abbreviation(time: Time): string {
    if (time.offset !== this.#offsetAt(time.epochMs)) return time.offset === 0 ? "UTC" : "";
    if (!this.#format) return "UTC";
    // Each English locale knows abbreviations only for the zones of its own region.
    for (const locale of ["en-US", "en-GB", "en-AU", "en-IN"]) {
      const format = new Intl.DateTimeFormat(locale, { timeZone: this.name, timeZoneName: "short" });
      const name = format.formatToParts(time.epochMs).find(({ type }) => type === "timeZoneName")?.value ?? "";
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return formatOffset(time.offset).replace(/00$/, "");
  }

  #offsetAt(epochMs: number): number {
    if (!this.#format) return 0;
    let offset = this.#offsets.get(epochMs);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+\-−])(\d+):(\d+)/.exec(this.#format.format(epochMs)) ?? [];
      offset = (sign === "+" || !sign ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
      this.#offsets.set(epochMs, offset);
    }
    return offset;
  }
}

export function formatOffset(offset: number, separator = ""): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return `${offset < 0 ? "-" : "+"}${two(Math.abs(offset) / 60)}${separator}${two(Math.abs(offset) % 60)}`;
}
