// Corrects two faults in the docs of the compiler's hovers: a `@deprecated` that belongs to another overload, and an
// `@inheritDoc` that is left as it is.
import { type Node, SyntaxKind } from "typescript/ast";
import { type Project, SymbolFlags, type Symbol as TsSymbol } from "typescript/async";
import type { AnnotatedName } from "../../model/annotations.ts";
import type { Name } from "../../model/syntax.ts";
import type { PlacedFile } from "../project/layout.ts";
import { symbolsOf } from "./symbols.ts";

/** The hover writes each tag as a paragraph that starts with `*@name*`. */
const DEPRECATED = /(?:^|\n+)\*@deprecated\*[\s\S]*?(?=\n+\*@\w+\*|$)/;
const INHERIT_DOC = /\*@inheritDoc\*|\{@inheritDoc\s*\}/i;
const IS_DEPRECATED = new Set([6385, 6387]);
const MAX_ANCESTORS = 10;

export const mayNeedCorrection = (docs: string): boolean => docs.includes("*@deprecated*") || INHERIT_DOC.test(docs);

/** `text` is the program's. Each entry is a name with its tooltip. */
export async function correctDocs(
  project: Project,
  file: PlacedFile,
  text: string,
  entries: readonly (readonly [Name, AnnotatedName])[],
): Promise<AnnotatedName[]> {
  const [symbols, suggestions] = await Promise.all([
    symbolsOf(
      project,
      file,
      text,
      entries.map(([name]) => name),
      true,
    ),
    project.program.getSuggestionDiagnostics(file.path),
  ]);
  const isDeprecated = (name: Name): boolean => {
    const at = file.positionOf(name.start);
    if (suggestions.some(({ code, pos, end }) => IS_DEPRECATED.has(code) && pos <= at && at < end)) return true;
    const comment = file.syntax.comments.findLast(({ end }) => end <= name.start);
    const isOwn = comment && name.role === "declaration" && /^[\w\s*]*$/.test(text.slice(comment.end, name.start));
    return isOwn === true && text.slice(comment.start, comment.end).includes("@deprecated");
  };
  const corrected = entries.map(async ([name, entry]) => {
    const symbol = symbols.get(name);
    let { docs } = entry.tooltip;
    if (symbol && hasOverloads(symbol) && !isDeprecated(name)) docs = docs.replace(DEPRECATED, "");
    if (symbol && INHERIT_DOC.test(docs)) {
      const inherited = await inheritedDocs(project, symbol, MAX_ANCESTORS);
      docs = docs.replace(INHERIT_DOC, () => inherited);
    }
    return { ...entry, tooltip: { ...entry.tooltip, docs: docs.trim() } };
  });
  return Promise.all(corrected);
}

const hasOverloads = ({ flags, declarations }: TsSymbol): boolean =>
  (flags & (SymbolFlags.Function | SymbolFlags.Method)) !== 0 && declarations.length > 1;

/** The docs of the nearest base class or interface that documents this member, or that is the base of this type. */
async function inheritedDocs(project: Project, symbol: TsSymbol, depth: number): Promise<string> {
  const { checker } = project;
  const declaration = depth > 0 ? await symbol.declarations[0]?.resolve(project) : undefined;
  if (!declaration) return "";
  const isType = (symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) !== 0;
  const owner = isType
    ? declaration
    : declaration.kind === SyntaxKind.Parameter
      ? declaration.parent.parent
      : declaration.parent;
  const { heritageClauses = [] } = owner as { heritageClauses?: readonly { types: readonly Node[] }[] };
  for (const node of [...heritageClauses].flatMap(({ types }) => [...types])) {
    const base = await checker.getTypeAtLocation(node);
    const inherited = await (isType ? base.getSymbol() : checker.getPropertyOfType(base, symbol.name));
    if (!inherited) continue;
    const [comment, tags] = await Promise.all([
      inherited.getDocumentationComment(checker),
      inherited.getJsDocTags(checker),
    ]);
    const written = [comment, ...tags.map(({ name, text }) => `*@${name}*${text ? ` — ${text}` : ""}`)]
      .join("\n\n")
      .trim();
    const further = !written || INHERIT_DOC.test(written) ? await inheritedDocs(project, inherited, depth - 1) : "";
    const docs = written ? written.replace(INHERIT_DOC, () => further) : further;
    if (docs) return docs;
  }
  return "";
}
