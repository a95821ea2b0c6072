// A formula as a stream of TeX's tokens, with the author's macros and the renderer's shorthands expanded.
import { MATH_SYMBOLS } from "../characters.ts";
import { ALIASES } from "./commands.ts";

/** Its message is the TeX that pdflatex may not understand. */
export class UnknownTex extends Error {}

interface Macro {
  readonly arity: number;
  readonly body: readonly string[];
  /** The first argument is optional, and is this when it is left out. */
  readonly fallback?: readonly string[];
}

const DEFINERS = new Set(["\\def", "\\gdef", "\\let", "\\newcommand", "\\renewcommand", "\\providecommand"]);
const MOST_EXPANSIONS = 2000;
/** Put before a command that `\let` has copied, so that a later macro of its name does not replace it. */
const COPIED = "\0";

const tokensOf = (tex: string): string[] =>
  (tex.match(/\\[a-zA-Z]+|\\[\s\S]|%.*|#\d|\s+|[\s\S]/gu) ?? [])
    .filter((token) => !token.startsWith("%"))
    .map((token) => token.replace(/\s+/, " "));

export class MathTokens {
  /** In reverse order, so `pop` takes the next token. */
  readonly #rest: string[];
  readonly #macros = new Map<string, Macro>();
  #expansions = 0;

  constructor(tex: string) {
    this.#rest = tokensOf(tex).reverse();
  }

  /** The next token that is neither a space nor a macro. It is empty at the end. */
  peek(): string {
    for (;;) {
      const token = this.#peekUnexpanded();
      if (token.startsWith(COPIED)) return token.slice(1);
      const alias = ALIASES.get(token) ?? MATH_SYMBOLS.get(token);
      const macro: Macro | undefined =
        this.#macros.get(token) ?? (alias === undefined ? undefined : { arity: 0, body: tokensOf(alias) });
      if (!macro && !DEFINERS.has(token)) return token;
      if (++this.#expansions > MOST_EXPANSIONS) throw new UnknownTex(token);
      this.#rest.pop();
      if (!macro) this.#define(token);
      else {
        const given = Array.from({ length: macro.arity }, (_, index) =>
          index === 0 && macro.fallback ? [...(this.#option() ?? macro.fallback)] : this.argument(),
        );
        const body = macro.body.flatMap((part) => (/^#\d$/.test(part) ? (given[Number(part[1]) - 1] ?? part) : part));
        for (const part of body.reverse()) this.#rest.push(part);
      }
    }
  }

  next(): string {
    const token = this.peek();
    this.#rest.pop();
    return token;
  }

  /** Consumes `token` if it is next, and returns whether it was. */
  skip(token: string): boolean {
    return this.peek() === token && this.next() === token;
  }

  /** A macro that is another command's argument is all of that argument, as if it had braces. */
  braceMacro(): void {
    const token = this.#peekUnexpanded();
    if (this.#macros.get(token)?.arity === 0) this.#rest.splice(-1, 1, "}", token, "{");
  }

  /** Passes over the extra space that `\\[2pt]` asks for between rows. */
  skipRowGap(): void {
    const ahead = this.#rest.slice(-12).reverse().join("");
    this.#rest.length -= /^\[-?[\d.]+[a-z]{2}\]/.exec(ahead)?.[0].length ?? 0;
  }

  /** One token, or all that is between a pair of braces, as typed. */
  argument(): string[] {
    const first = this.#peekUnexpanded();
    this.#rest.pop();
    if (first !== "{") return [first];
    const tokens: string[] = [];
    for (let depth = 1; ; ) {
      const token = this.#rest.pop();
      if (token === undefined) throw new UnknownTex("{");
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      if (depth === 0) return tokens;
      tokens.push(token);
    }
  }

  #peekUnexpanded(): string {
    while (this.#rest.at(-1) === " ") this.#rest.pop();
    return this.#rest.at(-1) ?? "";
  }

  /** What stands between brackets, if those come next. */
  #option(): string[] | undefined {
    if (this.#peekUnexpanded() !== "[") return undefined;
    const end = this.#rest.lastIndexOf("]");
    if (end < 0) throw new UnknownTex("[");
    return this.#rest.splice(end).reverse().slice(1, -1);
  }

  #define(definer: string): void {
    const name = this.argument().join("").trim();
    if (definer === "\\let") {
      if (this.#peekUnexpanded() === "=") this.#rest.pop();
      const [meaning = ""] = this.argument();
      const token = ALIASES.has(meaning) ? meaning : COPIED + meaning;
      return void this.#macros.set(name, this.#macros.get(meaning) ?? { arity: 0, body: [token] });
    }
    const count = this.#option()?.join("");
    const fallback = this.#option();
    let parameters = "";
    while (!["{", ""].includes(this.#peekUnexpanded())) parameters += this.#rest.pop();
    if (!/^(?:#\d)*$/.test(parameters)) throw new UnknownTex(name + parameters);
    this.#macros.set(name, { arity: Number(count ?? parameters.at(-1) ?? 0), body: this.argument(), fallback });
  }
}
