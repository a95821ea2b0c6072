// The hover of a callee shows the signature that its call resolves to. This tells which calls must resolve alike.
import {
  type Project,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import type { Name } from "../../model/syntax.ts";
import { keyOf } from "./symbols.ts";

interface Call {
  readonly symbol: TsSymbol | undefined;
  /** The callee's, where it is called. */
  readonly type: Type;
  readonly literals: Name["literals"];
}

interface Overloads {
  /** Empty if a call's result could depend on more than its arguments. */
  readonly signatures: readonly Signature[];
  /** By position: whether every signature takes anything there. */
  readonly takesAny: Map<number, Promise<boolean>>;
}

const overloadsByType = new WeakMap<Project, Map<number, Promise<Overloads>>>();
const plainDeclarations = new WeakMap<Project, Map<string | undefined, Promise<boolean>>>();

/** Calls of one type that have equal keys resolve to the same signature. A call with no key is like no other. */
export async function callKey(project: Project, { symbol, type, literals }: Call): Promise<string | undefined> {
  // Judged once for its declaration, since each instance of a generic class gives its methods new types.
  if (symbol && isSingleFunction(symbol)) return (await hasPlainDeclaration(project, symbol)) ? "only" : undefined;
  const ofProject = getOrCreate(overloadsByType, project, () => new Map<number, Promise<Overloads>>());
  const overloads = await getOrCreate(ofProject, type.id, () => overloadsOf(type));
  if (overloads.signatures.length === 1) return "only";
  if (overloads.signatures.length === 0 || !literals) return undefined;
  const parts: (string | true)[] = [];
  for (const [position, literal] of literals.entries()) {
    const part = (await takesAnyAt(overloads, position)) || literal;
    if (part === undefined) return undefined;
    parts.push(part);
  }
  return JSON.stringify(parts);
}

const isSingleFunction = ({ flags, declarations }: TsSymbol): boolean =>
  (flags & (SymbolFlags.Function | SymbolFlags.Method)) !== 0 && declarations.length === 1;

function hasPlainDeclaration(project: Project, symbol: TsSymbol): Promise<boolean> {
  const ofProject = getOrCreate(plainDeclarations, project, () => new Map());
  return getOrCreate(ofProject, keyOf(symbol), async () => {
    const { signatures } = await overloadsOf(await project.checker.getTypeOfSymbol(symbol));
    return signatures.length === 1;
  });
}

async function overloadsOf(callee: Type): Promise<Overloads> {
  const signatures = await callee.getCallSignatures();
  const isPlain = ({ typeParameters, thisParameter }: Signature): boolean => !typeParameters?.length && !thisParameter;
  return { signatures: signatures.every(isPlain) ? signatures : [], takesAny: new Map() };
}

const takesAnyAt = ({ signatures, takesAny }: Overloads, position: number): Promise<boolean> =>
  getOrCreate(takesAny, position, async () => {
    const types = await Promise.all(signatures.map((signature) => signature.getTypeParameterAtPosition(position)));
    return types.every(({ flags }) => flags & TypeFlags.Any);
  });
