// Rewrites a formula from known commands only, so that it can never make pdflatex fail.

import { SPACE, type TextEscaper } from "../text.ts";
import * as Known from "./commands.ts";
import { type MathTokens, UnknownTex } from "./tokens.ts";

const ENDS = new Set(["", "}", "&", "\\\\", "\\end", "\\right", "\\middle"]);
const LENGTH = /^-?(?:\d{1,2}(?:\.\d+)?|\.\d+)(?:pt|em|ex|mm|cm)$/;

function unknown(tex: string): never {
  throw new UnknownTex(tex);
}

/** Throws UnknownTex at the first command that is not known to be safe. */
export function writeFormula(tokens: MathTokens, escaper: TextEscaper): string {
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
    if (token === "\\tag") return `\\qquad\\text{(${text()})}`;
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

  function text(): string {
    const plain = (token: string): string =>
      /^\\[ ,;]$/.test(token)
        ? " "
        : /^\\[#$%&_{}]$/.test(token)
          ? token.slice(1)
          : /^[\\${}]/.test(token)
            ? unknown(token)
            : token;
    return escaper.prose(tokens.argument().map(plain).join(""));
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
    const body = rows(most || columns.replaceAll("|", "").length, name === "array").join(" \\\\ ");
    expect("\\end");
    word();
    return `\\begin{${name}}${columns && `{${columns}}`}${body}\\end{${name}}`;
  }

  function rows(columns: number, takesRules: boolean): string[] {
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
    } while (tokens.skip("\\\\"));
    return found;
  }

  const lines = rows(1, false);
  if (tokens.peek()) unknown(tokens.peek());
  const latex = lines.length > 1 ? `\\begin{gathered}${lines.join(" \\\\ ")}\\end{gathered}` : lines.join("");
  return latex.replace(/ {2,}/g, " ").trim();
}

/** A command's name must not run into the letter after it. */
const spaced = (token: string): string => (/^\\[a-z]/i.test(token) ? `${token} ` : token);
