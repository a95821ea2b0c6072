// Warns of text that Markdown takes for a definition and then never shows.
import type { MarkdownIt, StateCore } from "markdown-it";
import { warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../../base/text/mapped-text.ts";
import { linesOf, type Span } from "../../../base/text/spans.ts";
import { allTokens } from "../tokens.ts";
import { parseState } from "./rules.ts";

/** The link definitions of each parse, which markdown-it removes before it reads the links. */
const linkDefinitions = new WeakMap<object, { readonly label: string; readonly line: number }[]>();

export function lostDefinitions(markdown: MarkdownIt): void {
  markdown.core.ruler.before("strip_references", "find_link_definitions", ({ tokens, env }) => {
    const found = tokens.filter(({ type }) => type === "reference_definition");
    linkDefinitions.set(
      env,
      found.map(({ meta, map }) => ({ label: String(meta?.label), line: map?.[0] ?? 0 })),
    );
  });
  markdown.core.ruler.before("footnote_tail", "lost_definitions", (state) => {
    warnOfFootnotes(state);
    warnOfLinkDefinitions(state);
  });
}

function warn(state: StateCore, line: number, message: string, remedy: string): void {
  const { text, problems } = parseState(state);
  if (!text) return;
  const span: Span = linesOf(text.text)[line] ?? { start: 0, end: 0 };
  problems?.push(warningAt("unused-definition", atOrigin(text, span), message, remedy));
}

function warnOfFootnotes(state: StateCore): void {
  const { refs } = (state.env.footnotes ?? {}) as { refs?: Record<string, number> };
  const later = new Set<unknown>();
  for (let index = state.tokens.length - 1; refs && index >= 0; index--) {
    const { type, meta } = state.tokens[index] ?? {};
    if (type !== "footnote_reference_open") continue;
    const line = state.tokens[index + 1]?.map?.[0];
    const mark = `[^${meta?.label}]`;
    if (line !== undefined && later.has(mark))
      warn(state, line, `${mark} is defined again further down, so this text is left out.`, "Give one another name.");
    else if (line !== undefined && refs[`:${meta?.label}`] === -1)
      warn(
        state,
        line,
        "Nothing refers to this footnote, so it is left out.",
        `Write ${mark} in the text, or remove it.`,
      );
    later.add(mark);
  }
}

/** An unused address is harmless. A line such as `[key: string]: number` was never meant as a definition. */
function warnOfLinkDefinitions(state: StateCore): void {
  const references = state.env.references as Record<string, { href: string }> | undefined;
  const suspects = linkDefinitions
    .get(state.env)
    ?.filter(({ label }) => /^[^./#:\d]+\.?$/.test(references?.[label]?.href ?? ""));
  if (!suspects?.length) return;
  const used = new Set(allTokens(state.tokens).map(({ meta }) => meta?.label));
  for (const { line } of suspects.filter(({ label }) => !used.has(label))) {
    const message = "Markdown reads this line as the definition of a link, so it is left out.";
    warn(state, line, message, "Put it in backticks, or write `\\[` for its first bracket.");
  }
}
