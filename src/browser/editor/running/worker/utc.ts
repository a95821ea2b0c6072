// Makes UTC the local time zone, as it is in the build, whatever the reader's is.

type Method = (...values: unknown[]) => unknown;

const UNITS = ["FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds"];
/** A date without a time is UTC in the ISO form, and so is a date that names its zone. */
const HAS_ZONE = /^[+-]?\d+(?:-\d\d){0,2}$|\d\s*Z$|:\d\d(?:\.\d+)?\s*[+-]\d\d|\b(?:GMT|UTC?|[ECMP][SD]T)\b/i;

export function useUtc(): void {
  const dates = Date.prototype as unknown as Record<string, Method>;
  for (const name of ["getDay", ...UNITS.flatMap((unit) => [`get${unit}`, `set${unit}`])])
    dates[name] = dates[name.replace(/^.../, "$&UTC")] as Method;
  const texts = {
    toDateString: "$1 $3 $2 $4",
    toTimeString: "$5 GMT+0000 (Coordinated Universal Time)",
    toString: "$1 $3 $2 $4 $5 GMT+0000 (Coordinated Universal Time)",
  };
  for (const [name, form] of Object.entries(texts))
    patch(dates, name, (_, self) => (self as Date).toUTCString().replace(/(\w+), (\d+) (\w+) (\S+) (\S+) GMT/, form));
  patch(dates, "getTimezoneOffset", (_, self) => (Number.isNaN(Number(self)) ? Number.NaN : 0));

  const inUtc = ([locales, options]: unknown[]): unknown[] => [locales, { timeZone: "UTC", ...(options as object) }];
  for (const name of ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"])
    patch(dates, name, (call, self, values) => call.apply(self, inUtc(values)));
  Intl.DateTimeFormat = new Proxy(Intl.DateTimeFormat, {
    apply: (make, _, values) => Reflect.construct(make, inUtc(values)),
    construct: (make, values, target) => Reflect.construct(make, inUtc(values), target),
  });

  const { parse, UTC } = Date;
  Date.parse = (value) => {
    const text = String(value).trim();
    return parse(HAS_ZONE.test(text) ? text : /^\S+T\d/.test(text) ? `${text}Z` : `${text} UTC`);
  };
  const timeOf = (values: unknown[]): unknown[] =>
    values.length > 1
      ? [Reflect.apply(UTC, Date, values)]
      : values.map((each) => (typeof each === "string" ? Date.parse(each) : each));
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    apply: () => new Date().toString(),
    construct: (make, values, target) => Reflect.construct(make, timeOf(values), target),
  });
}

function patch(
  holder: Record<string, Method>,
  name: string,
  apply: (call: Method, self: unknown, values: unknown[]) => unknown,
): void {
  holder[name] = new Proxy(holder[name] as Method, { apply });
}
