// Resolves names to symbols, so that uses of one declaration can be linked.

import { getTouchingPropertyName, isJsxAttributes, isObjectLiteralExpression } from "typescript/ast";
import { type Project, SymbolFlags, type Symbol as TsSymbol } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { Name } from "../../model/syntax.ts";
import type { PlacedFile } from "../project/layout.ts";

export async function symbolsOf(
  { checker }: Project,
  file: PlacedFile,
  text: string,
  names: readonly Name[],
  followsImports = false,
): Promise<Map<Name, TsSymbol | undefined>> {
  const positionOf = ({ start }: Name): number => file.positionOf(start);
  const plain = names.filter(({ role }) => role !== "shorthand");
  const shorthands = names.filter(({ role }) => role === "shorthand");
  // In `{ total }` the name's own symbol is the property, and a reader looks for the variable.
  const variableOf = (name: Name): Promise<TsSymbol | undefined> =>
    checker.resolveName(textOf(text, name), SymbolFlags.Value | SymbolFlags.Alias, {
      document: file.path,
      position: positionOf(name),
    });
  const [symbols, ...variables] = await Promise.all([
    plain.length > 0 ? checker.getSymbolAtPosition(file.path, plain.map(positionOf)) : [],
    ...shorthands.map(variableOf),
  ]);
  const direct = [...symbols, ...variables];
  const found = followsImports ? await throughImports(checker, direct) : direct;
  return new Map(plain.concat(shorthands).map((name, index) => [name, found[index]]));
}

function throughImports(
  checker: Project["checker"],
  symbols: readonly (TsSymbol | undefined)[],
): Promise<(TsSymbol | undefined)[]> {
  const targets = new Map<TsSymbol, Promise<TsSymbol>>();
  const targetOf = (alias: TsSymbol): Promise<TsSymbol> =>
    getOrCreate(targets, alias, () => checker.getAliasedSymbol(alias));
  return Promise.all(symbols.map((symbol) => (symbol?.flags === SymbolFlags.Alias ? targetOf(symbol) : symbol)));
}

/**
 * The hover of a key is about a property of the type that is expected there, and not about the key's own symbol.
 * This gives that property, or several for a union.
 */
export async function expectedProperties(
  { checker, program }: Project,
  file: PlacedFile,
  name: Name,
  spelling: string,
): Promise<TsSymbol[]> {
  const tree = await program.getSourceFile(file.path);
  const literal = tree && getTouchingPropertyName(tree, file.positionOf(name.start)).parent.parent;
  if (!literal || !(isObjectLiteralExpression(literal) || isJsxAttributes(literal))) return [];
  const expected = await checker.getContextualType(literal);
  const types = expected?.isUnionType() ? await expected.getTypes() : expected ? [expected] : [];
  const properties = await Promise.all(types.map((type) => checker.getPropertyOfType(type, spelling)));
  return properties.filter((property) => property !== undefined);
}

/** Identifies a symbol by its first declaration, which every instance of a generic member shares. */
export function keyOf(symbol: TsSymbol | undefined): string | undefined {
  const declaration = symbol?.declarations[0];
  return declaration && `${declaration.index} ${declaration.path}`;
}
