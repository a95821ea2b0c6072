// TeX to MathML, which browsers draw with no script and no font from elsewhere.
import type { Token } from "markdown-it";
import { errorAt, messageOf, type Problem } from "../diagnostics/diagnostic.ts";
import { allTokens } from "../post/prose/tokens.ts";

/** `source` is the author's file, in which a faulty formula is looked up. */
export async function renderMath(
  document: readonly Token[],
  source: string,
  problems: Problem[],
): Promise<Map<Token, string>> {
  const formulas = source.includes("$$") ? [...allTokens(document)].filter(({ type }) => type.startsWith("math_")) : [];
  const rendered = new Map<Token, string>();
  if (formulas.length === 0) return rendered;
  const { default: temml } = await import("temml");
  // What one formula defines with \gdef holds for the rest of its post.
  const macros = {};
  for (const token of formulas) {
    try {
      rendered.set(
        token,
        temml.renderToString(token.content, { displayMode: token.block, throwOnError: true, xml: true, macros }),
      );
    } catch (thrown) {
      const [firstLine = ""] = token.content.split("\n");
      const start = Math.max(0, source.indexOf(firstLine, source.indexOf("$$")));
      const reason = messageOf(thrown)
        .trim()
        .replace(/ at (?:position \d+|end of input):[\s\S]*/, "");
      problems.push(
        errorAt(
          "invalid-math",
          { start, end: start + firstLine.length },
          `This formula cannot be read: ${reason}.`,
          "Mend the TeX. If it is not math, write the dollars as `\\$\\$`.",
        ),
      );
    }
  }
  return rendered;
}
