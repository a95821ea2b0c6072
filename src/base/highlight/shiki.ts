// Colours any language that Shiki knows, loading each grammar on first use.
import { createCssVariablesTheme, createHighlighterCore, type HighlighterCore } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { type BundledLanguage, bundledLanguages } from "shiki/langs";
import type { Token, TokenKind } from "./token.ts";

const KINDS: Readonly<Record<string, TokenKind>> = {
  keyword: "k",
  string: "s",
  "string-expression": "s",
  link: "s",
  comment: "c",
  constant: "n",
  function: "f",
  parameter: "v",
  inserted: "i",
  deleted: "d",
};
/** Longer lines are not coloured, because a grammar's time grows faster than a line's length. */
const LONGEST_LINE = 2000;

let shared: Promise<HighlighterCore> | undefined;

/** Returns undefined for a language that Shiki does not know. */
export async function tokenizeWithShiki(code: string, language: string): Promise<Token[] | undefined> {
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  shared ??= createHighlighterCore({
    themes: [createCssVariablesTheme({ name: "kinds", variablePrefix: "--" })],
    engine: createJavaScriptRegexEngine({ forgiving: true }),
  });
  const highlighter = await shared;
  if (!highlighter.getLoadedLanguages().includes(language)) {
    await highlighter.loadLanguage(bundledLanguages[language as BundledLanguage]);
  }
  // No time limit: with one, the colours would depend on the machine's speed.
  const options = { lang: language, theme: "kinds", tokenizeMaxLineLength: LONGEST_LINE, tokenizeTimeLimit: 0 };
  return highlighter
    .codeToTokensBase(code, options)
    .flat()
    .flatMap(({ offset, content, color }) => {
      const kind = KINDS[/--token-([\w-]+)/.exec(color ?? "")?.[1] ?? ""];
      return kind && content.trim() ? [{ start: offset, end: offset + content.length, kind }] : [];
    });
}
