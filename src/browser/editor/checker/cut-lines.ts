// Finds a place for a block's cut lines after the reader has replaced the code around them.
import ts from "typescript6";
import { linesOf, textOf } from "../../../base/text/spans.ts";
import type { HiddenCode } from "../../../engine/interactive/program/stored.ts";
import type { Draft } from "./protocol.ts";

const wordsIn = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$]+|\S/gu));
const overlaps = (names: readonly string[], words: ReadonlySet<string>): boolean =>
  names.some((name) => words.has(name));

/** `authors` is the shown code, and `cuts` its cut lines. Those that have no use in the draft are left out. */
export function placedCuts(
  path: string,
  authors: string,
  cuts: readonly HiddenCode[],
  { code, hidden }: Draft,
  asWritten: (cut: string) => string,
): HiddenCode[] {
  let earliest = 0;
  return cuts.flatMap((cut, index) => {
    const kept = hidden[index];
    const placed =
      kept === undefined ? placeAnew(path, authors, { ...cut, text: asWritten(cut.text) }, code) : { at: kept };
    if (!placed) return [];
    // One cut may use the names of another.
    earliest = Math.max(earliest, placed.at);
    return { at: earliest, text: earliest > 0 && code[earliest - 1] !== "\n" ? `\n${cut.text}` : cut.text };
  });
}

function placeAnew(path: string, authors: string, cut: HiddenCode, code: string): { at: number } | undefined {
  const parse = (text: string): readonly ts.Statement[] =>
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements;
  const whole = parse(authors.slice(0, cut.at) + cut.text + authors.slice(cut.at));
  const isAcross = (offset: number): boolean => whole.some((each) => each.getStart() < offset && offset < each.end);
  const alike = betweenSameLines(authors, cut.at, code);
  if (isAcross(cut.at) || isAcross(cut.at + cut.text.length)) return alike === undefined ? undefined : { at: alike };

  const [statements, gives] = [parse(code), parse(cut.text).flatMap(declaredBy)];
  const needs = parse(authors.slice(0, cut.at))
    .flatMap(declaredBy)
    .filter((name) => wordsIn(cut.text).has(name));
  const declared = new Set(statements.flatMap(declaredBy));
  const firstUser = statements.findIndex((each) => overlaps(gives, wordsIn(each.getText())));
  if (overlaps(gives, declared) || (firstUser < 0 && !needs.every((name) => declared.has(name)))) return undefined;

  // These count the statements that come before it.
  const fewest = statements.findLastIndex((each) => overlaps(needs, new Set(declaredBy(each)))) + 1;
  const most = firstUser < 0 ? statements.length : firstUser;
  const wanted = alike === undefined ? most : statements.filter(({ end }) => end <= alike).length;
  const count = Math.max(fewest, Math.min(wanted, most));
  const [end, next] = [statements[count - 1]?.end, statements[count]?.getStart()];
  if (end === undefined || next === undefined) return { at: end === undefined ? 0 : code.length };
  const lineBreak = code.indexOf("\n", end);
  return { at: lineBreak >= 0 && lineBreak < next ? lineBreak + 1 : next };
}

/** The start of the line whose neighbours are most like those that the cut had. */
function betweenSameLines(authors: string, at: number, code: string): number | undefined {
  const above =
    authors
      .slice(0, at)
      .split("\n")
      .findLast((line) => line.trim()) ?? "";
  const below =
    authors
      .slice(at)
      .split("\n")
      .find((line) => line.trim()) ?? "";
  const likeness = (line: string, other: string): number => {
    const [own, others] = [wordsIn(line), wordsIn(other)];
    return [...own].filter((word) => others.has(word)).length / Math.max(1, own.size, others.size);
  };
  const lines = linesOf(code).filter((line) => textOf(code, line).trim());
  const texts = lines.map((line) => textOf(code, line));
  const scored = [...lines, { start: code.length }].map(({ start }, index) => ({
    start,
    score: likeness(above, texts[index - 1] ?? "") + likeness(below, texts[index] ?? ""),
  }));
  const [best] = scored.sort((a, b) => b.score - a.score || Math.abs(a.start - at) - Math.abs(b.start - at));
  return best && best.score > 0.7 ? best.start : undefined;
}

function declaredBy(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(declaredBy);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node) || ts.isNamedImports(node))
    return [...node.elements].flatMap(declaredBy);
  const parts = ts.isImportDeclaration(node)
    ? [node.importClause?.name, node.importClause?.namedBindings]
    : [(node as ts.NamedDeclaration).name];
  return parts.flatMap((part) => (part ? declaredBy(part) : []));
}
