// Makes en-US the default locale where `LC_ALL` cannot: on Windows, Node takes it from the system's settings.

type Method = (...values: unknown[]) => unknown;

const LOCALE = "en-US";
const FORMATTERS = [
  "Collator",
  "DateTimeFormat",
  "DisplayNames",
  "DurationFormat",
  "ListFormat",
  "NumberFormat",
  "PluralRules",
  "RelativeTimeFormat",
  "Segmenter",
];

export function fixLocale(): void {
  // The default also applies when none of the locales that were asked for is supported.
  const withDefault = (values: unknown[], at: number): unknown[] =>
    Object.assign([...values], { [at]: [...Intl.getCanonicalLocales(values[at] as string[] | undefined), LOCALE] });
  const patch = (holder: object, names: readonly string[], at = 0): void => {
    const handler: ProxyHandler<Method> = {
      apply: (call, self, values) => Reflect.apply(call, self, withDefault(values, at)),
      construct: (make, values, target) => Reflect.construct(make, withDefault(values, at), target),
    };
    for (const name of names.filter((each) => each in holder))
      Reflect.set(holder, name, new Proxy(Reflect.get(holder, name), handler));
  };
  patch(Intl, FORMATTERS);
  // An array passes its arguments on to these.
  for (const { prototype } of [Number, BigInt]) patch(prototype, ["toLocaleString"]);
  patch(Date.prototype, ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"]);
  patch(String.prototype, ["toLocaleLowerCase", "toLocaleUpperCase"]);
  patch(String.prototype, ["localeCompare"], 1);
  // These end with the name of the time zone in the system's language.
  for (const name of ["toString", "toTimeString"] as const) {
    Date.prototype[name] = new Proxy(Date.prototype[name], {
      apply: (call, self) => call.call(self).replace(/(?<=GMT\+0000 )\(.*\)$/, "(Coordinated Universal Time)"),
    });
  }
}
