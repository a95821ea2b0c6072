// Translates a stylesheet in the indented syntax, where Ruby Sass is strict about lines and has forms of its own.
import { type Rewriter, rewriteInterpolations, rewriteValue } from "./expressions.ts";
import { REFUSALS } from "./refusals.ts";
import { rewriteMixin, rewriteStatement } from "./rules.ts";
import { isCustomProperty, type Statement } from "./statements.ts";
import { isSymbol, spanOf } from "./tokens.ts";

/** Dart Sass reads on in the next line after these. */
const UNFINISHED =
  /^(?:@(?:if|each|for|while|mixin|include|function|return|extend|debug|warn|error)|if|in|from|to|through|and|or|not|[-+*:=])$/;

export function rewriteLines(lines: readonly Statement[], out: Rewriter): void {
  const step = lines.find(({ depth }) => depth > 0)?.depth ?? 1;
  for (const line of lines) {
    const { tokens, depth } = line;
    if (depth % step > 0) out.refuse(spanOf(tokens), REFUSALS.indentation);
    checkEnd(line, out);
    rewriteLine(line, out);
  }
}

function checkEnd({ tokens, hasBlock }: Statement, out: Rewriter): void {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return;
  const isScript = first.kind === "variable" || /^@(?!at-root|supports|media)/.test(first.text);
  const broken = tokens.find(({ start, end }) => out.text.slice(start, end).includes("\n"));
  if (broken) out.refuse(broken, REFUSALS.lineBreak);
  else if (first.kind === "variable" ? hasBlock : isScript && hasBlock && UNFINISHED.test(last.text))
    out.refuse(last, REFUSALS.lineBreak);
  else if (isSymbol(last, ";") && first.kind !== "at" && !isCustomProperty(tokens))
    out.refuse(last, REFUSALS.semicolon);
}

/** `+mixin`, `=mixin`, `:property value`, a selector that goes on in the next line, or what SCSS has too. */
function rewriteLine(line: Statement, out: Rewriter): void {
  const { tokens, hasBlock } = line;
  const [first, second, third] = tokens;
  const startsWith = (symbol: string): boolean => isSymbol(first, symbol) && first?.end === second?.start;
  if (isSymbol(first, "=") || startsWith("+")) rewriteMixin(tokens.slice(1), out);
  else if (
    first &&
    second &&
    third &&
    startsWith(":") &&
    third.start > second.end &&
    !hasBlock &&
    !isSymbol(tokens.at(-1), ",")
  ) {
    out.replace(first, "");
    out.insert(second.end, ":");
    rewriteValue(tokens.slice(2), out);
  } else if (isSymbol(tokens.at(-1), ",") && first?.kind !== "at" && first?.kind !== "variable")
    rewriteInterpolations(tokens, out);
  else rewriteStatement(line, out);
}
