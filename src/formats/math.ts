// TeX to MathML, which browsers draw with no script and no font from elsewhere.
import type { Token } from "markdown-it";
import { errorAt, messageOf, type Problem } from "../base/diagnostics/diagnostic.ts";
import { escapeText } from "../base/text/escape.ts";
import type { Post } from "../document/post.ts";
import { errorUnlessLenient } from "../document/prose/lenient.ts";
import { allTokens, spanOfToken } from "../document/prose/tokens.ts";

export async function renderMath({ document, options }: Post, problems: Problem[]): Promise<Map<Token, string>> {
  const formulas = new Set(allTokens(document).filter(({ type }) => type.startsWith("math_")));
  const rendered = new Map<Token, string>();
  if (formulas.size === 0) return rendered;
  const { default: temml } = await import("temml");
  // What one formula defines with \gdef holds for the rest of its post.
  const macros = {};
  for (const token of formulas) {
    const { content, markup, block } = token;
    try {
      rendered.set(token, temml.renderToString(content, { displayMode: block, throwOnError: true, xml: true, macros }));
    } catch (thrown) {
      rendered.set(token, escapeText(markup + content + markup));
      const problem = unreadable(token, thrown);
      // Single dollars with no TeX command between them may never have been meant as math.
      const isInDoubt = markup === "$" && !content.includes("\\");
      problems.push(isInDoubt ? { ...problem, severity: "warning" } : errorUnlessLenient(options, problem));
    }
  }
  return rendered;
}

function unreadable(formula: Token, thrown: unknown): Problem {
  const reason = messageOf(thrown)
    .trim()
    .replace(/ at (?:position \d+|end of input):[\s\S]*/, "");
  const remedy = `Mend the TeX. If it is not math, write the dollars as \`${formula.markup.replace(/./g, "\\$&")}\`.`;
  return errorAt("invalid-math", spanOfToken(formula), `This formula cannot be read: ${reason}.`, remedy);
}
