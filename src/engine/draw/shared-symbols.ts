// Numbers the symbols that a document shows more than once, and picks the name that declares each.

import type { Span } from "../../base/text/spans.ts";
import type { AnnotatedName } from "../model/annotations.ts";
import type { NameInfo } from "../model/figures.ts";

export function linkNames(names: readonly AnnotatedName[]): (Span & NameInfo)[] {
  const groups = new Map<string | undefined, { count: number; declaration?: AnnotatedName; number?: number }>();
  for (const name of names) {
    if (name.symbol === undefined) continue;
    const group = groups.get(name.symbol) ?? { count: 0 };
    group.count++;
    if (name.isDeclaration) group.declaration ??= name;
    groups.set(name.symbol, group);
  }
  let count = 0;
  return names.map((name) => {
    const { start, end, tooltip } = name;
    const group = groups.get(name.symbol);
    if (!group || group.count < 2) return { start, end, tooltip };
    group.number ??= count++;
    return { start, end, tooltip, symbol: group.number, isDeclaration: group.declaration === name };
  });
}
