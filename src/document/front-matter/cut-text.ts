// Warns where YAML reads a title or a description as something other than the words that were typed.
import { type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";

/** A key that holds words, with a value that is not quoted. */
const PLAIN_TEXT = /^((?:sub)?title|description|excerpt|summary|tagline)[ \t]*:[ \t]+([^"'|>\s].*?)[ \t]*$/dgm;
/** `# note`, with a space and a word, is taken to be a real comment. */
const HASH_IN_TEXT = /(?:^|\s)#(?:\S|\s*\d)/;

export function* cutText(data: Readonly<Record<string, unknown>>, yaml: string): Generator<Problem> {
  for (const { 1: key = "", 2: typed = "", indices } of yaml.matchAll(PLAIN_TEXT)) {
    const [start, end] = indices?.[2] ?? [0, 0];
    const value = data[key];
    const uncommented = typed.replace(/(?:^|\s+)#.*/, "");
    const isCut = HASH_IN_TEXT.test(typed.slice(uncommented.length, uncommented.length + 12));
    // `1.10` is a number, `No` is false and `[draft]` is a list. `excerpt: false` is a setting of some themes.
    const isRetyped =
      key.endsWith("title") &&
      value !== null &&
      !(value instanceof Date) &&
      typeof value !== "string" &&
      String(value) !== uncommented &&
      uncommented !== "false";
    if (!isCut && !isRetyped) continue;
    const message = isCut
      ? `YAML takes this \`#\` for the start of a comment, so the ${key} is ${uncommented ? `only "${uncommented}"` : "empty"}.`
      : `YAML does not read this ${key} as text, so it is published as ${JSON.stringify(value)}.`;
    const remedy = `Put it in quotes:\n${key}: ${JSON.stringify(isCut ? typed : uncommented)}`;
    yield warningAt("unquoted-text", { start, end }, message, remedy);
  }
}
