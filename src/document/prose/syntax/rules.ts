// What our markdown-it plugins share: the settings of one parse, and access to lines and to other plugins' rules.
import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../../base/text/mapped-text.ts";

/** markdown-it passes this to every rule as `env`. */
export type ParseState = {
  readonly hasDollarMath?: boolean;
  /** Set once an MDX `import` has been read. */
  isMdx?: boolean;
  /** Set by kramdown's `{::options parse_block_html="true" /}`. */
  hasMarkdownInHtml?: boolean;
  /** The text that is being parsed. A trial parse has neither this nor `problems`. */
  readonly text?: MappedText;
  readonly problems?: Problem[];
};

export type BlockRule = (state: StateBlock, first: number, last: number, silent: boolean) => boolean;

/** For `alt`: the rule may end any of these without a blank line before it. */
export const INTERRUPTS = ["paragraph", "reference", "blockquote", "list"];

export const parseState = (state: { env: unknown }): ParseState => state.env as ParseState;

/** The offset of a line's first character, after its indentation and quote marks. */
export const lineStart = (state: StateBlock, line: number): number =>
  (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);

export const lineText = (state: StateBlock, line: number): string =>
  state.src.slice(lineStart(state, line), state.eMarks[line]);

/** Counted from the enclosing list item, so it is negative for a line that has left the item. */
export const indentOf = (state: StateBlock, line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;

/** Adds a token for the lines from `first` up to `end`, and moves past them. */
export function takeLines(state: StateBlock, type: string, first: number, end: number): Token {
  const token = state.push(type, "", 0);
  token.map = [first, end];
  token.content = state.getLines(first, end, state.blkIndent, true);
  state.line = end;
  return token;
}

/** The line after the one that holds `offset`, but no later than `last`. */
export function lineAfter(state: StateBlock, offset: number, first: number, last: number): number {
  let line = first;
  while (line < last - 1 && (state.eMarks[line] ?? 0) < offset) line++;
  return line + 1;
}

/** Returns the function of a registered rule, so that another can wrap it. */
export function blockRuleNamed({ block: { ruler } }: MarkdownIt, name: string): BlockRule {
  const all = ruler.getRules("");
  ruler.disable(name);
  const others = ruler.getRules("");
  ruler.enable(name);
  return all.find((rule) => !others.includes(rule)) as BlockRule;
}

export type Warning = Pick<Problem, "code" | "message"> & { readonly remedy: string };

/** Leaves a token that the `positions` plugin turns into a warning about `text`, which starts at the parser's position. */
export function warnInline(state: StateInline, text: string, warning: Warning): void {
  const token = state.push("warning", "", 0);
  token.content = text;
  token.meta = { warning };
}
