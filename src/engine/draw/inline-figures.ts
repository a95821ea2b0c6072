// Draws the code in a sentence: a value as text, and a mention in colour with the tooltips of its names.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { lexTypeScript } from "../../base/highlight/lexer.ts";
import type { Token } from "../../base/highlight/token.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { overlapping, spanAt, textOf } from "../../base/text/spans.ts";
import { nearest } from "../../base/text/suggest.ts";
import type { Code, InlineCode, Program } from "../model/code.ts";
import { programsOf } from "../model/code.ts";
import { allStatements, declaredNames, declaredSpans } from "../model/declarations.ts";
import type { Facts } from "../model/facts.ts";
import type { InlineFigure, NameInfo } from "../model/figures.ts";
import type { Listings } from "./listings.ts";
import { piecesOf } from "./pieces.ts";

const CALLABLE = /^(?:\(alias\) )?(?:function|\(method\))|^[^:]*: (?:<.*>)?\(.*=>/s;

export function inlineFigure(
  { kind, code: inline, block }: InlineCode,
  code: Code,
  facts: Facts,
  listings: Listings,
  problems: Problem[],
): InlineFigure {
  const { text } = inline;
  const origin = originOf(inline, 0);
  const request = block && code.requests.find((each) => each.kind === "prose" && each.start === block.start);
  const result = request && facts.results.get(request);
  if (result?.kind === "text") return { kind: "value", origin, text: result.text };
  const script = listings.annotated(code.script);
  const placed = (name: Span & NameInfo): Span & NameInfo => {
    const start = (script.originOf(name.start) ?? 0) - origin;
    return { ...name, start, end: start + name.end - name.start };
  };
  const inScope = kind === "mention" && block ? overlapping(script.names, block).map(placed) : [];
  const names = inScope.length > 0 || kind === "value" ? inScope : declaredElsewhere(text, origin, code, listings);
  const wasChecked = facts.annotations.has(code.script) && !facts.lacksMentions;
  if (kind === "mention" && block && names.length === 0 && wasChecked) problems.push(notInScope(text, origin, code));
  // Alone, the name of a function would not get the colour that it has in its code.
  const colours = names.flatMap(({ start, end, tooltip }): Token[] =>
    CALLABLE.test(tooltip.signature) ? [{ start, end, kind: "f" }] : [],
  );
  const tokens = [
    ...lexTypeScript(`${text} x`).filter(({ start }) => start < text.length && !spanAt(colours, start)),
    ...colours,
  ].sort((a, b) => a.start - b.start);
  return { kind: "code", origin, pieces: piecesOf(text, { start: 0, end: text.length }, { tokens, names }) };
}

/** A name at the top level of a `file=` or a `twoslash` fence: the nearest before this place, or else after it. */
function declaredElsewhere(
  text: string,
  origin: number,
  { sidePrograms }: Code,
  listings: Listings,
): (Span & NameInfo)[] {
  const [name = ""] = /^[\p{ID_Continue}$]+(?=$|[(<[])/u.exec(text) ?? [];
  const isBefore = ({ source, includedPath }: Program): boolean => !includedPath && originOf(source, 0) < origin;
  for (const program of [
    ...sidePrograms.filter(isBefore).reverse(),
    ...sidePrograms.filter((each) => !isBefore(each)),
  ]) {
    const spans = allStatements(program).flatMap((statement) => declaredSpans(program.source.text, statement));
    const found = spans
      .filter((span) => textOf(program.source.text, span) === name)
      .flatMap(({ start }) => spanAt(listings.annotated(program).names, start) ?? [])[0];
    if (found) return [{ ...found, start: 0, end: name.length, isDeclaration: false }];
  }
  return [];
}

function notInScope(text: string, start: number, code: Code): Problem {
  const known = programsOf(code).flatMap((program) =>
    allStatements(program).flatMap((statement) => declaredNames(program.source.text, statement)),
  );
  const near = known.length > 0 ? nearest(text, known) : undefined;
  const hint = near && near.distance <= text.length / 2 ? `Did you mean \`${near.name}\`? ` : "";
  return warningAt(
    "name-not-in-scope",
    { start, end: start + text.length },
    `\`${text}\` is not in scope here, so it has no tooltip.`,
    `${hint}For plain code, leave out \`{:ts}\`.`,
  );
}
