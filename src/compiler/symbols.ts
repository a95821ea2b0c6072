// Tells which names are the same symbol.
import { getTouchingPropertyName } from "typescript/ast";
import type { Project, Symbol as TsSymbol } from "typescript/async";
import type { Name } from "../post/syntax.ts";
import type { PlacedFile } from "./layout.ts";

export async function symbolsOf(
  { checker, program }: Project,
  file: PlacedFile,
  names: readonly Name[],
): Promise<Map<Name, TsSymbol | undefined>> {
  if (names.length === 0) return new Map();
  const found = await checker.getSymbolAtPosition(
    file.path,
    names.map(({ start }) => start - file.start),
  );
  const symbols = new Map(names.map((name, index) => [name, found[index]]));
  const shorthands = names.filter(({ role }) => role === "shorthand");
  const tree = shorthands.length > 0 ? await program.getSourceFile(file.path) : undefined;
  const values = shorthands.map(async (name) => {
    const node = tree && getTouchingPropertyName(tree, name.start - file.start);
    if (node) symbols.set(name, await checker.getShorthandAssignmentValueSymbol(node.parent));
  });
  await Promise.all(values);
  return symbols;
}

/** It is that of the first declaration, which every instance of a generic member shares. */
export function keyOf(symbol: TsSymbol | undefined): string | undefined {
  const declaration = symbol?.declarations[0];
  return declaration && `${declaration.index} ${declaration.path}`;
}
