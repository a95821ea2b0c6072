// MDX's imports and components. tsblog cannot run them, so it keeps them as typed, apart from the prose, and says so.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../../base/text/spans.ts";
import { isStandardElement } from "../html/elements.ts";
import { spanOfToken } from "../tokens.ts";
import { type BlockRule, INTERRUPTS, lineAfter, lineStart, parseState, takeLines } from "./rules.ts";

const IMPORT =
  /import\s+(?:(?:type\s+)?[\w$]*[\s,]*(?:\{[^}]*\}|\*\s+as\s+[\w$]+)?\s*from\s*)?(["'])[^"'\n]+\1;?[ \t]*$/my;
const EXPORT = /export\s+(?:(?:const|let)\s+[\w$]+\s*[=:]|(?:default\s+)?function\b|default\s+[(\w]|\{)/y;
const COMPONENT = /<(\/?)([A-Z][a-z][\w.]*)(?=[\s/>])/y;
const TAG_PART = /"[^"]*"|'[^'\n]*'|`[^`]*`|[{}<>]/g;
const LINE_END = /[ \t]*$/my;

/** Adds the block token `mdx`. Its `info` is `statement`, `component`, or `bare` for a tag that holds only a name. */
export function mdx(markdown: MarkdownIt): void {
  markdown.block.ruler.before("table", "mdx_statement", statement);
  markdown.block.ruler.after("code", "mdx_component", component, { alt: INTERRUPTS });
  markdown.core.ruler.after("inline", "mdx_warnings", (state) => {
    for (const token of state.tokens) {
      // Hugo's shortcodes have their own warning.
      if (token.type !== "mdx" || token.markup) continue;
      const warn = token.info === "statement" ? statementWarning : componentWarning;
      parseState(state).problems?.push(warn(spanOfToken(token)));
    }
  });
}

const statementWarning = (span: Span): Problem =>
  warningAt(
    "mdx-import",
    span,
    "This is MDX, which tsblog does not run, so it is shown as typed.",
    "Remove it. Code that the post should check goes in a `ts` fence.",
  );

export const componentWarning = (span: Span): Problem =>
  warningAt(
    "mdx-component",
    span,
    "This is an MDX component, which tsblog cannot draw. Its content is kept, and its properties are shown as typed.",
    "Write it as HTML, or as a Liquid include.",
  );

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const statement: BlockRule = (state, first, last) => {
  const start = state.bMarks[first] ?? 0;
  const isStatement =
    matchAt(IMPORT, state.src, start) ?? (parseState(state).isMdx && matchAt(EXPORT, state.src, start));
  if (!isStatement || state.level > 0) return false;
  // As in MDX, it lasts to the next blank line.
  let end = first + 1;
  while (end < last && !state.isEmpty(end)) end++;
  takeLines(state, "mdx", first, end).info = "statement";
  parseState(state).isMdx = true;
  return true;
};

/** Reads a component's tag that has its lines to itself. What is between two such tags is Markdown. */
const component: BlockRule = (state, first, last, silent) => {
  const start = lineStart(state, first);
  const [opening, slash, name = ""] = matchAt(COMPONENT, state.src, start) ?? [];
  if (!opening || (isStandardElement(name.toLowerCase()) && !parseState(state).isMdx)) return false;
  const end = tagEnd(state, start + opening.length, last);
  if (end === undefined || !matchAt(LINE_END, state.src, end)) return false;
  const properties = state.src.slice(start + opening.length, end - 1).trim();
  const hasPartner = state.src.includes(slash ? `<${name}` : `</${name}>`);
  if (!hasPartner && !/=["'{]|\/$/.test(properties)) return false;
  if (!silent)
    takeLines(state, "mdx", first, lineAfter(state, end, first, last)).info = properties ? "component" : "bare";
  return true;
};

/** The offset after the `>` that ends a JSX tag, which may have any code between braces. */
function tagEnd({ src, eMarks }: StateBlock, from: number, last: number): number | undefined {
  let depth = 0;
  TAG_PART.lastIndex = from;
  for (let part = TAG_PART.exec(src); part && part.index < (eMarks[last - 1] ?? 0); part = TAG_PART.exec(src)) {
    if (part[0] === "{" || part[0] === "}") depth += part[0] === "{" ? 1 : -1;
    else if (depth <= 0 && /^[<>`]/.test(part[0])) return part[0] === ">" ? TAG_PART.lastIndex : undefined;
  }
  return undefined;
}
