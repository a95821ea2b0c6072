// Math as it is written elsewhere: GitHub's `math` fence and $`…`$, and LaTeX's \(…\), \[…\], environments and \eqref.
import type { MarkdownIt, StateBlock, StateCore, StateInline } from "markdown-it";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { indentOf, lineStart, lineText, type ParseState, parseState, warnInline } from "./rules.ts";

const IN_BACKTICKS = /\$`([^`]+)`\$(?![\w`])/y;
const IN_PARENTHESES = /\\\(((?:[^\\`]|\\[^)])+)\\\)/y;
/** Code is matched too, so that it is passed over. */
const ALL_IN_PARENTHESES = new RegExp(`(\`+)[\\s\\S]*?\\1|(?<!\\\\)${IN_PARENTHESES.source}`, "g");
const IN_BRACKETS = /\\\[((?:[^\\`]|\\[^\]])+)\\\]/y;
const REFERENCE = /(\\(?:eq)?ref\{[^{}\s]+\})/y;
const ENVIRONMENT = /^\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}/;

export function mathDelimiters(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "latex_display", latexDisplay, { alt: ["paragraph", "blockquote", "list"] });
  markdown.inline.ruler.before("escape", "delimited_math", delimitedMath);
  markdown.core.ruler.after("block", "math_fences", mathFences);
}

/** A TeX command or a script. `[^a]` is neither. */
const HAS_TEX = /(?<!\\)\\[a-z{]|.\^|_[{\d]|\b[a-z]_[a-z]\b/i;
const HAS_WORD = /\p{L}{3}|[^\P{L}a-zA-Z\p{sc=Greek}]/u;

/** Markdown also has `\(` and `\[` for plain brackets, as in `\(see below\)`, and some converters escape every one. */
const isClearlyFormula = (tex: string): boolean =>
  HAS_TEX.test(tex) || (!HAS_WORD.test(tex) && /[\p{L}\p{N})] ?[=<>+] ?[\p{L}\p{N}(-]|^[a-z]\(.+\)$/iu.test(tex));

const mayBeFormula = (tex: string): boolean =>
  isClearlyFormula(tex) || (!HAS_WORD.test(tex) && /[\p{L}\p{N}]/u.test(tex));

/** Whether a post has a clear formula in parentheses, which shows what its author means by the others. */
const postsWithFormulas = new WeakMap<ParseState, boolean>();

function hasClearFormula(state: ParseState): boolean {
  return getOrCreate(postsWithFormulas, state, () =>
    [...(state.text?.text.matchAll(ALL_IN_PARENTHESES) ?? [])].some(([, , tex]) => tex && isClearlyFormula(tex.trim())),
  );
}

interface Delimited {
  readonly tex: string;
  /** What opens it. */
  readonly markup: string;
  readonly end: number;
}

/** The formula that opens at `start`, if there may be one. */
export function delimitedMathAt(text: string, start: number): Delimited | undefined {
  const find = (
    pattern: RegExp,
    markup: string,
    accepts: (tex: string) => boolean = () => true,
  ): Delimited | undefined => {
    pattern.lastIndex = start;
    const tex = pattern.exec(text)?.[1]?.trim();
    return tex && accepts(tex) ? { tex, markup, end: pattern.lastIndex } : undefined;
  };
  const isInWord = /\w/.test(text.charAt(start - 1));
  if (text[start] === "$") return isInWord ? undefined : find(IN_BACKTICKS, "$`");
  if (text[start] !== "\\") return undefined;
  return (
    find(IN_PARENTHESES, "\\(", (tex) => (isInWord ? HAS_TEX.test(tex) : mayBeFormula(tex))) ??
    find(IN_BRACKETS, "\\[", (tex) => !isInWord && isClearlyFormula(tex)) ??
    find(REFERENCE, "")
  );
}

function delimitedMath(state: StateInline, silent: boolean): boolean {
  const found = delimitedMathAt(state.src, state.pos);
  if (!found || found.end > state.posMax) return false;
  if (found.markup === "\\(" && !isClearlyFormula(found.tex) && !hasClearFormula(parseState(state))) {
    if (!silent)
      warnInline(state, state.src.slice(state.pos, found.end), {
        code: "doubtful-math",
        message: "This may be math, but it is read as text in plain parentheses.",
        remedy: "For math, write `$$` at each end. For text, remove the backslashes.",
      });
    return false;
  }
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
    if (!environment && !(lines[0] === "\\[" ? mayBeFormula(tex) || tex.includes("=") : isClearlyFormula(tex)))
      return false;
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
