// Rewrites a formula from known commands only, so that it can never make pdflatex fail.

import { digest } from "../../../base/text/digest.ts";
import type { Equation } from "../../math/equations.ts";
import { SPACE, type TextEscaper } from "../text.ts";
import * as Known from "./commands.ts";
import { MathTokens, UnknownTex } from "./tokens.ts";

const ENDS = new Set(["", "}", "&", "\\\\", "\\end", "\\right", "\\middle"]);
const LENGTH = /^-?(?:\d{1,2}(?:\.\d+)?|\.\d+)(?:pt|em|ex|mm|cm)$/;
/** In the argument of `\text`: a formula, a reference, or words. */
const TEXT_PART = /\$((?:\\.|[^\\$])+)\$|(\\(?:eq)?ref)\s*\{([^{}]*)\}|(?:(?!\\(?:eq)?ref\b)\\.|[^\\$])+|./gs;

function unknown(tex: string): never {
  throw new UnknownTex(tex);
}

export interface Surroundings {
  readonly escaper: TextEscaper;
  /** By label. */
  readonly equations: ReadonlyMap<string, Equation>;
  /** Whether it is a display with lines of its own, where tags can stand at the margin. */
  readonly standsApart: boolean;
}

export interface WrittenFormula {
  readonly latex: string;
  /** The `\tag` command of a display that has one line. */
  readonly tag: string;
  /** Set when `latex` is a display itself, with a tag in its rows. */
  readonly isEnvironment: boolean;
}

const targetOf = ({ id }: Equation): string => `tsb-equation-${digest(id)}`;

/** Throws UnknownTex at the first command that is not known to be safe. */
export function writeFormula(tex: string, surroundings: Surroundings): WrittenFormula {
  const { escaper, equations, standsApart } = surroundings;
  const tokens = new MathTokens(tex);
  /** Read anywhere in a row, and written at its end. */
  const waiting = { tag: "", anchor: "" };
  let display = "";
  let outerTag = "";
  const expect = (token: string): string => (tokens.skip(token) ? token : unknown(tokens.peek() || token));
  const word = (): string => tokens.argument().join("").trim();
  const delimiter = (): string =>
    Known.DELIMITERS.has(tokens.peek()) ? spaced(tokens.next()) : unknown(tokens.peek());

  function sequence(closer = ""): string {
    let latex = "";
    let scripts = "";
    for (let token = tokens.peek(); !ENDS.has(token) && token !== closer; token = tokens.peek()) {
      const script = token === "'" ? "^" : token === "^" || token === "_" ? token : "";
      // TeX refuses a second superscript, except straight after a prime.
      if (script && scripts.includes(script) && !(script === "^" && latex.endsWith("'"))) latex += "{}";
      scripts = script ? scripts + script : "";
      if (token === "\\over" || token === "\\choose")
        return `${tokens.next() === "\\over" ? "\\frac" : "\\binom"}{${latex}}{${sequence(closer)}}`;
      latex += atom();
    }
    return latex;
  }

  function argument(): string {
    tokens.braceMacro();
    const latex = atom().trim();
    return latex.startsWith("{") && latex.endsWith("}") ? latex : `{${latex}}`;
  }

  function atom(): string {
    const token = tokens.next();
    if (token === "{") return `{${sequence()}${expect("}")}`;
    if (token === "^" || token === "_") return token + argument();
    if (token === "\\ ") return SPACE;
    if (token === "\\left") return fenced();
    if (token === "\\begin") return environment();
    if (token === "\\substack") return `\\substack${expect("{")}${rows(1, false).join("\\\\")}${expect("}")}`;
    if (token === "\\tag" || token === "\\label") return putOff(token);
    if (token === "\\eqref" || token === "\\ref") return `\\text{${reference(token, word())}}`;
    if (token === "\\sout") return `\\text{\\tsbstrike{$${argument()}$}}`;
    if (token === "\\color") return `\\color${colour()}`;
    if (token === "\\textcolor") return `{\\color${colour()}${argument()}}`;
    if (token === "\\hspace") return `\\hspace{${length(word())}}`;
    if (Known.SIZERS.has(token)) return token + delimiter();
    if (Known.TAKE_TEXT.has(token)) return `${token}{${text()}}`;
    const arity = Known.ARITIES.get(token);
    if (arity) {
      const star = token === "\\operatorname" && tokens.skip("*") ? "*" : "";
      const option = Known.TAKE_OPTION.has(token) && tokens.skip("[") ? `[{${sequence("]")}}${expect("]")}` : "";
      const latex = token + star + option + Array.from({ length: arity }, argument).join("");
      return star || token === "\\mathop" ? latex + limits() : latex;
    }
    if (Known.SYMBOLS.has(token)) return spaced(token) + (Known.OPERATORS.has(token) ? limits() : "");
    if (/^[-+=<>]$/.test(token)) return ` ${token} `;
    if (/^[a-z\d*,;:!?@'"~]$/i.test(token)) return token;
    return /^\P{ASCII}$/u.test(token) ? `\\text{${escaper.prose(token)}}` : unknown(token);
  }

  const limits = (): string => (/^\\(?:no)?limits$/.test(tokens.peek()) ? spaced(tokens.next()) : "");
  const length = (typed: string): string => (LENGTH.test(typed) ? typed : unknown(typed));

  function putOff(command: string): string {
    if (command === "\\tag") waiting.tag = tokens.skip("*") ? text() : `(${text()})`;
    else {
      const equation = equations.get(word());
      if (equation) waiting.anchor = `\\hypertarget{${targetOf(equation)}}{}`;
    }
    return "";
  }

  function takeTag(): string {
    const content = waiting.tag && waiting.anchor + waiting.tag;
    Object.assign(waiting, { tag: "", anchor: "" });
    return content && (standsApart ? `\\tag*{${content}}` : `\\qquad\\text{${content}}`);
  }

  function reference(command: string, label: string): string {
    const equation = equations.get(label);
    const number = escaper.prose(equation?.number ?? "??");
    const shown = command === "\\eqref" ? `(${number})` : number;
    return equation ? `\\hyperlink{${targetOf(equation)}}{${shown}}` : shown;
  }

  function text(): string {
    const plain = (command: string): string =>
      /^\\[ ,;]$/.test(command) ? " " : /^\\[#$%&_{}]$/.test(command) ? command.slice(1) : unknown(command);
    // A space keeps a command's name from the letter after it.
    const typed = tokens
      .argument()
      .reduce((all, each) => all + (/\\[a-z]+$/i.test(all) && /^[a-z]/i.test(each) ? " " : "") + each, "");
    return typed.replace(TEXT_PART, (words, math?: string, command?: string, label = "") => {
      if (math) return `$${writeFormula(math, { ...surroundings, standsApart: false }).latex}$`;
      return command ? reference(command, label.trim()) : escaper.prose(words.replace(/\\(?:[a-z]+|.)|[${}]/gi, plain));
    });
  }

  function colour(): string {
    const name = word();
    const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(name)?.[1]?.toUpperCase();
    if (hex) return `[HTML]{${hex.length === 3 ? hex.replace(/./g, "$&$&") : hex}}`;
    return Known.COLOURS.test(name) ? `{${name}}` : unknown(name);
  }

  function fenced(): string {
    let latex = `\\left${delimiter()}${sequence()}`;
    while (tokens.skip("\\middle")) latex += `\\middle${delimiter()}${sequence()}`;
    return latex + expect("\\right") + delimiter();
  }

  function environment(): string {
    const typed = word();
    const [name, most] = Known.ENVIRONMENTS.get(typed) ?? unknown(`\\begin{${typed}}`);
    const columns = name === "array" ? word().replaceAll(" ", "") : "";
    if (name === "array" && !/^\|*(?:[lcr]\|*)+$/.test(columns)) unknown(columns);
    if (typed.startsWith("aligna") || typed === "alignedat") word();
    const isMultline = typed.startsWith("multline");
    const takesTags = Known.TAGGED.test(typed) && !isMultline;
    const tags: string[] = [];
    const lines = rows(most || columns.replaceAll("|", "").length, name === "array", () =>
      tags.push(takesTags ? takeTag() : ""),
    );
    expect("\\end");
    word();
    const nested = (body: readonly string[]): string =>
      `\\begin{${name}}${columns && `{${columns}}`}${body.join(" \\\\ ")}\\end{${name}}`;
    const tagged = lines.map((line, index) => line + tags[index]);
    if (!standsApart || !tags.some(Boolean)) return nested(tagged);
    const outer = name === "aligned" ? "align*" : "gather*";
    if (lines.length === 1) outerTag = tags.join("");
    else display = `\\begin{${outer}}${tagged.join(" \\\\ ")}\\end{${outer}}`;
    return display ? "" : nested(lines);
  }

  function rows(columns: number, takesRules: boolean, onRowEnd?: () => void): string[] {
    const found: string[] = [];
    do {
      if (found.length > 0) tokens.skipRowGap();
      let rules = "";
      while (takesRules && tokens.skip("\\hline")) rules += "\\hline ";
      const cells = [sequence()];
      while (tokens.skip("&")) cells.push(sequence());
      if (cells.length > columns) unknown("&");
      // A bracket or a star here would be taken for an option.
      found.push(rules + cells.join(" & ").replace(/^[[*]/, "{}$&"));
      onRowEnd?.();
    } while (tokens.skip("\\\\"));
    return found;
  }

  const lines = rows(1, false);
  if (tokens.peek()) unknown(tokens.peek());
  const latex = lines.length > 1 ? `\\begin{gathered}${lines.join(" \\\\ ")}\\end{gathered}` : lines.join("");
  // Nothing can stand beside a display that has tags.
  if (display && latex.trim()) unknown("\\begin");
  const tag = takeTag() || outerTag;
  const whole = (display || latex + (standsApart ? "" : tag)).replace(/ {2,}/g, " ").trim();
  return { latex: whole, tag: standsApart ? tag : "", isEnvironment: display !== "" };
}

/** A command's name must not run into the letter after it. */
const spaced = (token: string): string => (/^\\[a-z]/i.test(token) ? `${token} ` : token);
