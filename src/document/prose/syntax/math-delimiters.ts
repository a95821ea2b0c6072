// Math as it is written elsewhere: GitHub's `math` fence and $`…`$, and LaTeX's \(…\), \[…\], environments and \eqref.
import type { MarkdownIt, StateBlock, StateCore, StateInline } from "markdown-it";
import { isPlainlyMath } from "./dollars.ts";
import { indentOf, lineStart, lineText } from "./rules.ts";

const IN_BACKTICKS = /\$`([^`]+)`\$(?![\w`])/y;
const IN_PARENTHESES = /\\\(((?:[^\\`]|\\[^)])+)\\\)/y;
const IN_BRACKETS = /\\\[((?:[^\\`]|\\[^\]])+)\\\]/y;
const REFERENCE = /(\\(?:eq)?ref\{[^{}\s]+\})/y;
const ENVIRONMENT = /^\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}/;

export function mathDelimiters(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "latex_display", latexDisplay, { alt: ["paragraph", "blockquote", "list"] });
  markdown.inline.ruler.before("escape", "delimited_math", delimitedMath);
  markdown.core.ruler.after("block", "math_fences", mathFences);
}

/** Markdown also has `\(` for a plain parenthesis, as in `file\(s\)` and `\(see below\)`. */
const isFormula = (tex: string): boolean =>
  /\\[a-z{]|\^|_[{\d]/i.test(tex) ||
  (!/\p{L}{3}|[^\P{L}a-zA-Z\p{sc=Greek}]/u.test(tex) && /[\p{L}\p{N}]/u.test(tex)) ||
  (isPlainlyMath(tex) && !/\p{L}{2}\W*\s\p{L}{2}|\p{L}{5}/u.test(tex));

/** `\[1\]` and `\[x\]` are common as plain brackets, so these need a command, a script or a relation. */
const isDisplayFormula = (tex: string): boolean => /\\[a-z{]|\^|\b[a-z]_[{\w]|=/i.test(tex) && isFormula(tex);

/** The formula that opens at `start`, if there is one. `markup` is its opening delimiter. */
export function delimitedMathAt(text: string, start: number): { tex: string; markup: string; end: number } | undefined {
  const find = (pattern: RegExp, markup: string, accepts: (tex: string) => boolean = () => true) => {
    pattern.lastIndex = start;
    const tex = pattern.exec(text)?.[1]?.trim();
    return tex && accepts(tex) ? { tex, markup, end: pattern.lastIndex } : undefined;
  };
  const isInWord = /\w/.test(text.charAt(start - 1));
  if (text[start] === "$") return isInWord ? undefined : find(IN_BACKTICKS, "$`");
  if (text[start] !== "\\") return undefined;
  return (
    find(IN_PARENTHESES, "\\(", (tex) => isFormula(tex) && (!isInWord || /[\\^]|_[{\d]/.test(tex))) ??
    find(IN_BRACKETS, "\\[", (tex) => !isInWord && isDisplayFormula(tex)) ??
    find(REFERENCE, "")
  );
}

function delimitedMath(state: StateInline, silent: boolean): boolean {
  const found = delimitedMathAt(state.src, state.pos);
  if (!found || found.end > state.posMax) return false;
  if (!silent) Object.assign(state.push("math_inline", "math", 0), { content: found.tex, markup: found.markup });
  state.pos = found.end;
  return true;
}

/** `\[…\]` or an environment, with its lines to itself. */
function latexDisplay(state: StateBlock, first: number, last: number, silent: boolean): boolean {
  if (state.src[lineStart(state, first)] !== "\\" || indentOf(state, first) >= 4) return false;
  const environment = ENVIRONMENT.exec(lineText(state, first))?.[1];
  if (!environment && !lineText(state, first).startsWith("\\[")) return false;
  const closer = environment ? `\\end{${environment}}` : "\\]";
  const lines: string[] = [];
  for (let line = first; line < last && !state.isEmpty(line); line++) {
    const text = lineText(state, line).trimEnd();
    lines.push(text);
    if (!text.includes(closer)) continue;
    if (text.indexOf(closer) !== text.length - closer.length) return false;
    const tex = environment ? lines.join("\n") : lines.join("\n").slice(2, -2).trim();
    if (!environment && !(lines[0] === "\\[" ? isFormula(tex) : isDisplayFormula(tex))) return false;
    if (silent) return true;
    const token = state.push("math_block", "math", 0);
    Object.assign(token, { content: tex, markup: environment ? "" : "\\[", map: [first, line + 1] });
    token.meta = { offset: state.src.indexOf(tex.split("\n")[0] ?? "", lineStart(state, first)) };
    state.line = line + 1;
    return true;
  }
  return false;
}

/** Must run before `positions` records the places of blocks, so this plugin is added after that one. */
function mathFences({ tokens }: StateCore): void {
  for (const token of tokens) {
    if (token.type !== "fence" || !/^math(?:\s|$)/i.test(token.info.trim()) || !token.map) continue;
    const [top, end] = token.map;
    Object.assign(token, { type: "math_block", tag: "math", markup: "```math\n", info: "", map: [top + 1, end] });
    token.content = token.content.trimEnd();
  }
}
