// Math. `$$…$$` is read as kramdown does: a display when it has its lines to itself, and inline otherwise.
import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { dollarMathAt, isPlainlyMath } from "./dollars.ts";
import { lineStart, lineText, parseState, warnInline } from "./rules.ts";

/** Adds the tokens `math_block` and `math_inline`, whose content is TeX. */
export function math(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "math_block", displayMath, { alt: ["paragraph", "blockquote", "list"] });
  markdown.inline.ruler.after("escape", "math_inline", inlineMath);
  markdown.inline.ruler.after("math_inline", "dollar_math", dollarMath);
}

/** By a formula's `markup`, which is what opens it. */
const CLOSERS: Readonly<Record<string, string>> = { "$`": "`$", "\\(": "\\)", "\\[": "\\]", "```math\n": "\n```" };

/** A formula with its delimiters. */
export const asTyped = ({ markup, content }: Token): string => markup + content + (CLOSERS[markup] ?? markup);

function displayMath(state: StateBlock, first: number, last: number, silent: boolean): boolean {
  if (state.src[lineStart(state, first)] !== "$" || !lineText(state, first).startsWith("$$")) return false;
  const lines: string[] = [];
  for (let line = first; line < last && !state.isEmpty(line); line++) {
    const text = lineText(state, line)
      .slice(line === first ? 2 : 0)
      .trimEnd();
    const close = text.indexOf("$$");
    lines.push(close < 0 ? text : text.slice(0, close));
    if (close < 0) continue;
    // A formula that merely fills one line of a wrapped paragraph stays inline.
    if (close !== text.length - 2 || (silent && line === first)) return false;
    if (silent) return true;
    const token = state.push("math_block", "math", 0);
    token.content = lines.join("\n").trim();
    token.markup = "$$";
    token.meta = { offset: state.src.indexOf(token.content.split("\n")[0] ?? "", lineStart(state, first) + 2) };
    token.map = [first, line + 1];
    state.line = line + 1;
    return true;
  }
  return false;
}

function inlineMath(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("$$", state.pos)) return false;
  const close = state.src.indexOf("$$", state.pos + 2);
  const tex = close < 0 || close + 2 > state.posMax ? "" : state.src.slice(state.pos + 2, close).trim();
  if (!tex || tex.includes("`")) return false;
  if (!silent) Object.assign(state.push("math_inline", "math", 0), { content: tex, markup: "$$" });
  state.pos = close + 2;
  return true;
}

function dollarMath(state: StateInline, silent: boolean): boolean {
  const tex = state.src[state.pos] === "$" && dollarMathAt(state.src, state.pos, state.posMax);
  if (!tex) return false;
  if (parseState(state).hasDollarMath) {
    if (!silent) Object.assign(state.push("math_inline", "math", 0), { content: tex, markup: "$" });
    state.pos += tex.length + 2;
    return true;
  }
  if (!silent && isPlainlyMath(tex))
    warnInline(state, `$${tex}$`, {
      code: "dollar-math-off",
      message:
        "This looks like math, but single dollars are read as text, and Markdown may alter what is between them.",
      remedy: "Set `math: dollars` under `tsblog:`, or write `$$` at each end. For a plain dollar, write `\\$`.",
    });
  return false;
}
