// `$$…$$` as kramdown reads it: a display when it has its lines to itself, and inline otherwise.
import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";

/** Adds the tokens `math_block` and `math_inline`, whose content is TeX. */
export function math(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "math_block", displayMath, { alt: ["paragraph", "blockquote", "list"] });
  markdown.inline.ruler.after("escape", "math_inline", inlineMath);
}

function displayMath(state: StateBlock, first: number, last: number, silent: boolean): boolean {
  const lineText = (line: number): string =>
    state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  if (state.src[(state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0)] !== "$" || !lineText(first).startsWith("$$"))
    return false;
  const lines: string[] = [];
  for (let line = first; line < last && !state.isEmpty(line); line++) {
    const text = lineText(line)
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
  if (!silent) state.push("math_inline", "math", 0).content = tex;
  state.pos = close + 2;
  return true;
}
