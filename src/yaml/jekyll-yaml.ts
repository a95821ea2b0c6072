// YAML as Jekyll's Ruby reads it: version 1.1, where `y` and `n` are strings and the last duplicate key wins.
import { boolYaml11Tag, load, NOT_RESOLVED, type Schema, YAML11_SCHEMA, YAMLException } from "js-yaml";

export type YamlResult =
  | { readonly value: unknown; readonly fault?: undefined }
  | { readonly value?: undefined; readonly fault: { readonly reason: string; readonly offset: number } };

export const jekyllSchema = YAML11_SCHEMA.withTags({
  ...boolYaml11Tag,
  resolve: (source, ...rest) => (source.length === 1 ? NOT_RESOLVED : boolYaml11Tag.resolve(source, ...rest)),
});

export function parseYaml(text: string, schema: Schema = jekyllSchema): YamlResult {
  if (!/^[ \t]*[^\s#]/m.test(text)) return { value: null };
  try {
    return { value: load(text, { schema, json: true }) };
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    return { fault: { reason: thrown.reason, offset: thrown.mark?.position ?? 0 } };
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
