// Asks the checker what a hover is written from: the name's symbol and its type there. That costs far less than a hover.
import type { Project, Symbol as TsSymbol } from "typescript/async";
import type { Name } from "../../model/syntax.ts";
import type { PlacedFile } from "../project/layout.ts";
import { callKey } from "./call-keys.ts";

export interface KnownSymbols {
  /** Whether `symbols` will have the name. */
  has(name: Name): boolean;
  readonly symbols: Promise<ReadonlyMap<Name, TsSymbol | undefined>>;
}

export interface KeyQuery {
  readonly name: Name;
  /** Whether it can only mean a global, so that its spelling tells its symbol. */
  readonly isGlobal: boolean;
}

/** Names of one spelling that have equal keys have equal hovers in one container. A name with no key is like no other. */
export async function hoverKeys(
  project: Project,
  file: PlacedFile,
  queries: readonly KeyQuery[],
  known: KnownSymbols,
): Promise<(string | undefined)[]> {
  const { checker } = project;
  const positionsOf = (list: readonly KeyQuery[]): number[] => list.map(({ name }) => file.positionOf(name.start));
  const unknown = queries.filter((query) => needsSymbol(query) && !known.has(query.name));
  const typed = queries.filter(({ name }) => name.usage !== "type");
  const [knownSymbols, otherSymbols, types] = await Promise.all([
    known.symbols,
    unknown.length > 0 ? checker.getSymbolAtPosition(file.path, positionsOf(unknown)) : [],
    typed.length > 0 ? checker.getTypeAtPosition(file.path, positionsOf(typed)) : [],
  ]);
  const keys = new Array<string | undefined>(queries.length);
  const callees: Promise<void>[] = [];
  let nextSymbol = 0;
  let nextType = 0;
  queries.forEach((query, index) => {
    const { usage, declaredAt, literals } = query.name;
    const symbol = query === unknown[nextSymbol] ? otherSymbols[nextSymbol++] : knownSymbols.get(query.name);
    const type = usage === "type" ? undefined : types[nextType++];
    const identity = needsSymbol(query) ? symbol?.id : (declaredAt ?? "global");
    if (identity === undefined) return;
    if (usage === "type") keys[index] = `type ${identity}`;
    // The error type is also the answer for a name that the API cannot type.
    else if (!type || type.isErrorType()) return;
    else if (usage === "value") keys[index] = `value ${identity} ${type.id}`;
    else {
      const setKey = (call: string | undefined): void => {
        keys[index] = call && `callee ${identity} ${type.id} ${call}`;
      };
      callees.push(callKey(project, { symbol, type, literals }).then(setKey));
    }
  });
  await Promise.all(callees);
  return keys;
}

const needsSymbol = ({ name, isGlobal }: KeyQuery): boolean => name.declaredAt === undefined && !isGlobal;
