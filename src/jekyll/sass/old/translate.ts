// Translates a stylesheet for Ruby Sass 3.7 into one that means the same to Dart Sass, and finds the syntax it lacks.
import { type MappedText, mappedAt, spliceMapped } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import type { Rewriter } from "./expressions.ts";
import { rewriteLines } from "./indented.ts";
import type { Refused } from "./refusals.ts";
import { isModuleRule, rewriteStatement } from "./rules.ts";
import { type Syntax, statementsOf } from "./statements.ts";
import { isSymbol, spanOf } from "./tokens.ts";

export interface Translation {
  readonly code: MappedText;
  readonly refused: Refused | undefined;
  /** Its `@use` and `@forward` rules, which Ruby Sass copies into the CSS. */
  readonly moduleRules: readonly Span[];
  /** Each `&` in a selector, with those outside any block first. */
  readonly parents: readonly Span[];
}

export function translate(text: string, syntax: Syntax, testsUnits: boolean): Translation {
  const edits: (Span & { text: string })[] = [];
  const refusals: Refused[] = [];
  const out: Rewriter = {
    text,
    testsUnits,
    replace: ({ start, end }, replacement) => void edits.push({ start, end, text: replacement }),
    insert: (offset, inserted) => void edits.push({ start: offset, end: offset, text: inserted }),
    refuse: ({ start, end }, refusal) => void refusals.push({ start, end, ...refusal }),
  };
  const statements = statementsOf(text, syntax);
  if (syntax === "indented") rewriteLines(statements, out);
  else for (const statement of statements) rewriteStatement(statement, out);
  // The space tells a calculation that the author wrote from one that Dart Sass makes of odd units.
  for (const { index } of testsUnits ? text.matchAll(/(?<=calc\()/gi) : []) out.insert(index, " ");
  const selectors = statements.filter(({ tokens, hasBlock }) => hasBlock && tokens[0]?.kind !== "at");
  return {
    code: spliceMapped(mappedAt(text, 0), edits),
    refused: refusals[0],
    moduleRules: statements.filter(({ tokens }) => isModuleRule(tokens[0])).map(({ tokens }) => spanOf(tokens)),
    parents: selectors
      .toSorted((a, b) => a.depth - b.depth)
      .flatMap(({ tokens }) => tokens.filter((token) => isSymbol(token, "&"))),
  };
}
