// YAML as Jekyll's Ruby reads it: version 1.1, where `y` and `n` are strings and the last duplicate key wins.
import {
  boolYaml11Tag,
  defineScalarTag,
  loadAll,
  mapTag,
  NOT_RESOLVED,
  type Schema,
  seqTag,
  YAML11_SCHEMA,
  YAMLException,
} from "js-yaml";

interface YamlFault {
  readonly reason: string;
  readonly offset: number;
}

export type YamlResult =
  { readonly value: unknown; readonly fault?: undefined } | { readonly value?: undefined; readonly fault: YamlFault };

/** Blogs that were imported from other systems have tags such as `!binary` and `!ruby/object`. */
const ANY_LOCAL_TAG = { tagName: "!", matchByTagPrefix: true, identify: () => false };

export const jekyllSchema = YAML11_SCHEMA.withTags(
  {
    ...boolYaml11Tag,
    resolve: (source, ...rest) => (source.length === 1 ? NOT_RESOLVED : boolYaml11Tag.resolve(source, ...rest)),
  },
  defineScalarTag("!", {
    ...ANY_LOCAL_TAG,
    resolve: (source, _, name) => (name === "!binary" ? Buffer.from(source, "base64").toString() : source),
  }),
  { ...mapTag, ...ANY_LOCAL_TAG },
  { ...seqTag, ...ANY_LOCAL_TAG },
);

const PADDING = " ".repeat(32);
/** The most characters to parse, summed over all retries for one text. */
const MOST_PARSED = 20_000_000;

/**
 * js-yaml rejects two things that Ruby accepts: too little indentation inside quotes or brackets, and a comment with
 * no space before it. On either error, this inserts spaces at that position and parses again.
 */
export function parseYaml(text: string, schema: Schema = jekyllSchema): YamlResult {
  const padded: number[] = [];
  for (let current = text, parsed = 0; ; parsed += current.length) {
    const result = parseStrictly(current, schema);
    if (!result.fault) return result;
    const { reason, offset } = result.fault;
    const original = offset - padded.length * PADDING.length;
    const isTolerated = reason === "deficient indentation" || /^["'\]}]#$/.test(current.slice(offset - 1, offset + 1));
    if (!isTolerated || offset >= current.length || parsed > MOST_PARSED) {
      if (offset < current.length) return { fault: { reason, offset: Math.max(0, original) } };
      // A quote that is never closed swallows every later line; the first of them is nearest to the mistake.
      const unclosed = isTolerated ? "a quote or a bracket is never closed" : reason;
      return { fault: { reason: unclosed, offset: padded[0] ?? original } };
    }
    padded.push(original);
    const start = reason === "deficient indentation" ? current.lastIndexOf("\n", offset - 1) + 1 : offset;
    current = current.slice(0, start) + PADDING + current.slice(start);
  }
}

/** Ruby reads the first document only. */
function parseStrictly(text: string, schema: Schema): YamlResult {
  try {
    return { value: loadAll(text, { schema, json: true })[0] ?? null };
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    return { fault: { reason: thrown.reason, offset: thrown.mark?.position ?? 0 } };
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
