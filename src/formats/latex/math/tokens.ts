// A formula as a stream of TeX's tokens, with the author's macros and the renderer's shorthands expanded.
import { MATH_SYMBOLS } from "../characters.ts";
import { ALIASES } from "./commands.ts";

/** Its message is the TeX that pdflatex may not understand. */
export class UnknownTex extends Error {}

export type Macros = Map<string, { readonly arity: number; readonly body: readonly string[] }>;

const DEFINERS = new Set(["\\def", "\\gdef", "\\newcommand", "\\renewcommand", "\\providecommand"]);
const MOST_EXPANSIONS = 2000;

const tokensOf = (tex: string): string[] =>
  (tex.match(/\\[a-zA-Z]+|\\[\s\S]|%.*|#\d|\s+|[\s\S]/gu) ?? [])
    .filter((token) => !token.startsWith("%"))
    .map((token) => token.replace(/\s+/, " "));

export class MathTokens {
  /** In reverse order, so `pop` takes the next token. */
  readonly #rest: string[];
  readonly #macros: Macros;
  #expansions = 0;

  /** What the formula defines is added to `macros`. */
  constructor(tex: string, macros: Macros) {
    this.#rest = tokensOf(tex).reverse();
    this.#macros = macros;
  }

  /** The next token that is neither a space nor a macro. It is empty at the end. */
  peek(): string {
    for (;;) {
      const token = this.#peekUnexpanded();
      const alias = ALIASES.get(token) ?? MATH_SYMBOLS.get(token);
      const macro = this.#macros.get(token) ?? (alias === undefined ? undefined : { arity: 0, body: tokensOf(alias) });
      if (!macro && !DEFINERS.has(token)) return token;
      if (++this.#expansions > MOST_EXPANSIONS) throw new UnknownTex(token);
      this.#rest.pop();
      if (!macro) this.#define();
      else {
        const given = Array.from({ length: macro.arity }, () => this.argument());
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

  #define(): void {
    const name = this.argument().join("").trim();
    let parameters = "";
    while (!["{", ""].includes(this.#peekUnexpanded())) parameters += this.#rest.pop();
    if (!/^(?:\[\d\]|(?:#\d)*)$/.test(parameters)) throw new UnknownTex(name + parameters);
    this.#macros.set(name, { arity: Number(/(\d)\]?$/.exec(parameters)?.[1] ?? 0), body: this.argument() });
  }
}
