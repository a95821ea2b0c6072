// Finds `{{ … }}` that is JSX or another template language. Jekyll accepts it, and prints nothing in its place.
import type { Token } from "markdown-it";
import { type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, type MappedText } from "../../base/text/mapped-text.ts";
import { disarmed, placeholders } from "./liquid.ts";
import { allTokens } from "./tokens.ts";

const OBJECT = /^\{\{\s*(?:\.\.\.|["']?[\w$-]+["']?\s*[:,][\s\S]*\}\}$)/;
const VARIABLE = /^\{\{-?\s*([a-z_$][\w-]*)[^}]*\}\}$/i;
const JEKYLL_NAMES = /^(?:site|page|layout|content|paginator|jekyll|theme|include|forloop|tablerowloop|true|false)$/;

/** Returns the snippets with each such output turned into text. `source` is the whole file, with all its Liquid. */
export function withEmptyOutputsAsText(
  { snippets, nonce }: { readonly snippets: readonly MappedText[]; readonly nonce: string },
  tokens: readonly Token[],
  source: string,
  problems: Problem[],
): readonly MappedText[] {
  if (snippets.length === 0) return snippets;
  // In a URL an unset variable is harmless, and many blogs have one there.
  const text = allTokens(tokens)
    .flatMap(({ type, content }) => (type === "text" ? content : []))
    .join(" ");
  const inText = new Set([...text.matchAll(placeholders(nonce))].map(([, index]) => Number(index)));
  const tags = source.match(/\{%[\s\S]*?%\}/g)?.join("") ?? "";
  const isUnset = (output: string): boolean => {
    const name = VARIABLE.exec(output)?.[1];
    // An include may set any variable.
    if (!name || JEKYLL_NAMES.test(name) || /\|\s*default\b/.test(output) || /\{%-?\s*include/.test(tags)) return false;
    return !tags.split(/[^\w$-]+/).includes(name);
  };
  return snippets.map((snippet, index) => {
    const isObject = OBJECT.test(snippet.text) && snippet.text.endsWith("}}");
    if (!isObject && !(inText.has(index) && isUnset(snippet.text))) return snippet;
    const what = isObject ? "This looks like JSX from MDX" : "This variable is never set";
    problems.push(
      warningAt(
        "empty-liquid-output",
        atOrigin(snippet, { start: 0, end: snippet.text.length }),
        `${what}. As Liquid it would print nothing, so it is shown as typed.`,
        "Put it in backticks to show it as code.",
      ),
    );
    return disarmed(snippet);
  });
}
