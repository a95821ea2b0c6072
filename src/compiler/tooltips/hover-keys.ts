// Asks the checker what a hover is written from: the name's symbol and its type there. That costs far less than a hover.
import { type Project, SymbolFlags, type Symbol as TsSymbol } from "typescript/async";
import { getOrCreate } from "../../cache/get-or-create.ts";
import type { Name } from "../../post/syntax.ts";
import type { PlacedFile } from "../project/layout.ts";
import { keyOf } from "./symbols.ts";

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

const genericDeclarations = new WeakMap<Project, Map<string | undefined, Promise<boolean>>>();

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
  const values = queries.filter(({ name }) => name.usage === "value");
  const [knownSymbols, otherSymbols, types] = await Promise.all([
    known.symbols,
    unknown.length > 0 ? checker.getSymbolAtPosition(file.path, positionsOf(unknown)) : [],
    values.length > 0 ? checker.getTypeAtPosition(file.path, positionsOf(values)) : [],
  ]);
  const keys = new Array<string | undefined>(queries.length);
  const callees: Promise<void>[] = [];
  let nextSymbol = 0;
  let nextType = 0;
  queries.forEach((query, index) => {
    const { usage, declaredAt } = query.name;
    const symbol = query === unknown[nextSymbol] ? otherSymbols[nextSymbol++] : knownSymbols.get(query.name);
    const type = usage === "value" ? types[nextType++] : undefined;
    const identity = needsSymbol(query) ? symbol?.id : (declaredAt ?? "global");
    if (identity === undefined) return;
    if (usage === "type") keys[index] = `type ${identity}`;
    // The error type is also the answer for a name that the API cannot type, such as a private one.
    else if (type && !type.isErrorType()) keys[index] = `value ${identity} ${type.id}`;
    else if (usage === "callee" && symbol && isSingleFunction(symbol)) {
      const keyUnless = (generic: boolean): void => {
        if (!generic) keys[index] = `callee ${identity}`;
      };
      callees.push(isGeneric(project, symbol).then(keyUnless));
    }
  });
  await Promise.all(callees);
  return keys;
}

const needsSymbol = ({ name, isGlobal }: KeyQuery): boolean =>
  name.declaredAt === undefined && (name.usage === "callee" || !isGlobal);

/** The hover of any other callee shows the signature that its call resolves to, as does that of a generic one. */
const isSingleFunction = ({ flags, declarations }: TsSymbol): boolean =>
  (flags & (SymbolFlags.Function | SymbolFlags.Method)) !== 0 && declarations.length === 1;

function isGeneric(project: Project, symbol: TsSymbol): Promise<boolean> {
  const ofProject = getOrCreate(genericDeclarations, project, () => new Map());
  return getOrCreate(ofProject, keyOf(symbol), async () => {
    const signatures = await (await project.checker.getTypeOfSymbol(symbol)).getCallSignatures();
    return signatures.length !== 1 || (await signatures[0]?.getTypeParameters())?.length !== 0;
  });
}
