// Tells which names are the same symbol.
import { getTouchingPropertyName } from "typescript/ast";
import type { Project, Symbol as TsSymbol } from "typescript/async";
import type { Name } from "../post/syntax.ts";
import type { PlacedFile } from "./layout.ts";

/** Gives each name a key. It is that of the first declaration, which every instance of a generic member shares. */
export async function symbolKeys(
  { checker, program }: Project,
  file: PlacedFile,
  names: readonly Name[],
): Promise<(string | undefined)[]> {
  if (names.length === 0) return [];
  const symbols = await checker.getSymbolAtPosition(
    file.path,
    names.map(({ start }) => start - file.start),
  );
  const tree = names.some(({ role }) => role === "shorthand") ? await program.getSourceFile(file.path) : undefined;
  if (!tree) return symbols.map(keyOf);
  const values = names.map(({ role, start }, index) =>
    role === "shorthand"
      ? checker.getShorthandAssignmentValueSymbol(getTouchingPropertyName(tree, start - file.start).parent)
      : symbols[index],
  );
  return (await Promise.all(values)).map(keyOf);
}

function keyOf(symbol: TsSymbol | undefined): string | undefined {
  const declaration = symbol?.declarations[0];
  return declaration && `${declaration.index} ${declaration.path}`;
}
