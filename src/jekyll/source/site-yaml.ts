// Parses YAML for templates. Times keep their offset, `2.0` stays a float, and hashes keep their keys' order and type.
import { floatYaml11Tag, NOT_RESOLVED, realMapTag, timestampTag } from "js-yaml";
import { jekyllSchema, parseYaml, type YamlResult } from "../conventions/yaml.ts";
import { parseTime } from "../ruby/parse-time.ts";
import { Time, Zone } from "../ruby/time.ts";
import { float } from "../ruby/values.ts";

const TIMESTAMP = /^\d{4}-\d\d?-\d\d?(?:(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?[ \t]*(?:Z|[-+]\d\d?(?::?\d\d)?)?)?$/;
const UTC = new Zone();

const schema = jekyllSchema.withTags(
  realMapTag,
  {
    ...timestampTag,
    resolve(source: string) {
      const time = TIMESTAMP.test(source) && parseTime(source, UTC);
      return !time ? NOT_RESOLVED : source.includes(":") ? time : new Time(time.epochMs, 0, true);
    },
  },
  {
    ...floatYaml11Tag,
    resolve(...args: Parameters<typeof floatYaml11Tag.resolve>) {
      const value = floatYaml11Tag.resolve(...args);
      return typeof value === "number" ? float(value) : value;
    },
  },
);

/** Limits on expansion, since nested aliases can turn a few lines of YAML into billions of values. */
const MOST_VALUES = 5_000_000;
const DEEPEST = 200;
class ExpansionTooLarge extends Error {}

export function parseSiteYaml(text: string): YamlResult {
  const result = parseYaml(text, schema);
  if (result.fault) return result;
  let count = 0;
  const simplify = (value: unknown, depth: number): unknown => {
    if (++count > MOST_VALUES || depth > DEEPEST) throw new ExpansionTooLarge();
    if (Array.isArray(value)) return value.map((item) => simplify(item, depth + 1));
    if (!(value instanceof Map)) return value;
    const entries = [...value].map(([key, item]): [unknown, unknown] => [key, simplify(item, depth + 1)]);
    const fitsObject = entries.every(([key]) => typeof key === "string" && !/^\d+$/.test(key));
    return fitsObject ? Object.fromEntries(entries) : new Map(entries);
  };
  try {
    return { value: simplify(result.value, 0) };
  } catch (thrown) {
    if (!(thrown instanceof ExpansionTooLarge)) throw thrown;
    return { fault: { reason: "its aliases expand without end", offset: 0 } };
  }
}
