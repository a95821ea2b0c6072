// TeX to MathML, which browsers draw with no script and no font from elsewhere.
import type { Token } from "markdown-it";
import { errorAt, messageOf, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { escapeText } from "../../base/text/escape.ts";
import type { Post } from "../../document/post.ts";
import { errorUnlessLenient } from "../../document/prose/lenient.ts";
import { asTyped } from "../../document/prose/syntax/math.ts";
import { allTokens, spanOfToken } from "../../document/prose/tokens.ts";
import { type Equation, Equations } from "./equations.ts";
import { markupOf } from "./markup.ts";
import { withNumbersAsTags } from "./portable.ts";
import { REFERENCE_MARK, type Temml, type Typeset, Typesetter } from "./typesetter.ts";

export interface RenderedFormula {
  /** Empty for a formula that only defines macros. */
  readonly html: string;
  readonly isDisplay: boolean;
  /** For an export: TeX that needs no other formula, with its numbers as tags. Missing if it is shown as typed. */
  readonly tex?: string;
  /** The post's equations, by label. */
  readonly equations: ReadonlyMap<string, Equation>;
}

/** TeX allows these only in a display, wherever their dollars stand. */
const DISPLAY_ONLY = /\\tag\b|\\begin\s*\{(?:equation|align|alignat|gather|multline|CD)\*?\}/;

export async function renderMath(post: Post, problems: Problem[]): Promise<Map<Token, RenderedFormula>> {
  const tokens = allTokens(post.document);
  const formulas = [...new Set(tokens.filter(({ type }) => type.startsWith("math_")))];
  const rendered = new Map<Token, RenderedFormula>();
  if (formulas.length === 0) return rendered;
  const typesetter = new Typesetter((await import("temml")).default as unknown as Temml);
  const numbering = new Equations(
    tokens.flatMap((token) => token.attrGet("id")?.toString() ?? []),
    problems,
  );
  const equations = numbering.labelled;
  const showAsTyped = (token: Token): void =>
    void rendered.set(token, { html: escapeText(asTyped(token)), isDisplay: token.block, equations });
  const read: [Token, Typeset, isDisplay: boolean, tex: string][] = [];
  // Footnotes have been moved to the end, but macros and numbers go by the order of the file.
  for (const token of formulas.sort((a, b) => spanOfToken(a).start - spanOfToken(b).start)) {
    const { content, block, markup } = token;
    const isDisplay = block || markup === "\\[" || DISPLAY_ONLY.test(content);
    try {
      const typeset = typesetter.typeset(content, isDisplay);
      const numbers = numbering.number(typeset.tree, content, typesetter.labelOf, spanOfToken(token));
      read.push([token, typeset, isDisplay, withNumbersAsTags(typeset.standalone, numbers)]);
    } catch (thrown) {
      showAsTyped(token);
      problems.push(unreadable(token, thrown, post));
    }
  }
  for (const [token, typeset, isDisplay, tex] of read) {
    let isComplete = true;
    const html = markupOf(typeset.tree, isDisplay).replace(REFERENCE_MARK, (mark) => {
      const reference = typesetter.referenceOf(mark);
      if (!reference) return mark;
      const equation = numbering.find(reference.label, spanOfToken(token));
      const number = escapeText(equation?.number ?? "??");
      const text = reference.hasParentheses ? `(${number})` : number;
      isComplete &&= equation !== undefined;
      return equation ? `<a class="tsb-ref" href="#${equation.id}">${text}</a>` : text;
    });
    // With no dollars around it, a `\ref{x}` that leads nowhere may be a remark about LaTeX.
    if (!isComplete && !token.markup && !isDisplay) showAsTyped(token);
    else rendered.set(token, { html, isDisplay, tex: html && tex, equations });
  }
  return rendered;
}

function unreadable(formula: Token, thrown: unknown, { options }: Post): Problem {
  const { markup, content } = formula;
  const reason = messageOf(thrown)
    .trim()
    .replace(/ at (?:position \d+|end of input):[\s\S]*/, "");
  const isInDollars = /^\$+$/.test(markup);
  const otherwise = isInDollars ? `write the dollars as \`${markup.replace(/./g, "\\$&")}\`` : "write it as code";
  const message = `This formula cannot be read: ${reason}.`;
  const problem = errorAt(
    "invalid-math",
    spanOfToken(formula),
    message,
    `Mend the TeX. If it is not math, ${otherwise}.`,
  );
  // Other delimiters, and single dollars with no TeX command between them, may never have been meant as math.
  const isInDoubt = !isInDollars || (markup === "$" && !content.includes("\\"));
  return isInDoubt ? { ...problem, severity: "warning" } : errorUnlessLenient(options, problem);
}
