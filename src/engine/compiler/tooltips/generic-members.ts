// The compiler prints one property as `Array<T>.length` or as `Array<string>.length`, depending on what it checked
// before. To keep posts reproducible, a property whose type does not use the type parameters always gets the first
// form.
import type { Project, Symbol as TsSymbol } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { keyOf } from "./symbols.ts";

const MEMBER =
  /^(\((?:property|getter|setter|accessor)\) (?:[\p{ID_Continue}$.]|\(Anonymous class\))+)<[\s\S]*?>((?:\.[\p{ID_Continue}$#]+|\[[^\]]*\])\??: )/u;
const BARE_PARAMETERS = /^\(\w+\) [\w$]+<[\w$]+(?:, [\w$]+)*>\./;
const NO_TRUNCATION = 1;

const known = new WeakMap<Project, Map<string | undefined, Promise<string | undefined>>>();

export const isGenericMember = (signature: string): boolean => MEMBER.test(signature);

/** At a member's own declaration, the owner's parameters are already right, unless they show constraints or defaults. */
export const hasBareParameters = (signature: string): boolean => BARE_PARAMETERS.test(signature);

/** `candidates` are the symbols that the signature may be about. */
export async function withDeclaredOwner(
  project: Project,
  signature: string,
  candidates: readonly TsSymbol[],
): Promise<string> {
  const symbol = candidates.length > 1 ? await memberShownIn(signature, candidates) : candidates[0];
  if (!symbol) return signature;
  const ofProject = getOrCreate(known, project, () => new Map());
  const parameters = await getOrCreate(ofProject, keyOf(symbol), () => unusedParameters(project, symbol));
  // A local type can use the function's parameters without naming them.
  if (parameters === undefined || (parameters === "" && !(await hasDeclaredType(project, symbol)))) return signature;
  return signature.replace(MEMBER, (_, owner, member) => `${owner}${parameters}${member}`);
}

async function hasDeclaredType({ checker }: Project, symbol: TsSymbol): Promise<boolean> {
  const [root = symbol] = await checker.getRootSymbols(symbol);
  const [own, declared] = await Promise.all([checker.getTypeOfSymbol(symbol), checker.getTypeOfSymbol(root)]);
  return own.id === declared.id;
}

async function memberShownIn(signature: string, candidates: readonly TsSymbol[]): Promise<TsSymbol | undefined> {
  const shown = MEMBER.exec(signature)?.[1]?.split(/[ .]/).at(-1);
  const owners = await Promise.all(candidates.map((candidate) => candidate.getParent()));
  const matches = candidates.filter((_, index) => owners[index]?.name === shown);
  return new Set(matches.map(keyOf)).size === 1 ? matches[0] : undefined;
}

/**
 * What follows the owner's name where it is declared: its type parameters in their brackets, or the empty string.
 * It gives nothing when the member's own type names one of the parameters.
 */
async function unusedParameters({ checker }: Project, symbol: TsSymbol): Promise<string | undefined> {
  const [root = symbol] = await checker.getRootSymbols(symbol);
  const owner = await root.getParent();
  if (!owner) return undefined;
  const [ownerType, ownType] = await Promise.all([
    checker.getDeclaredTypeOfSymbol(owner),
    checker.getTypeOfSymbol(root),
  ]);
  const print = (type: typeof ownType): Promise<string> => checker.typeToString(type, undefined, NO_TRUNCATION);
  const [declared, own] = await Promise.all([print(ownerType), print(ownType)]);
  // The declared type of `Array` prints as `T[]`.
  const parameters = /<(.*)>$|(\w+)\[\]$/.exec(declared)?.slice(1).find(Boolean);
  // A class in a generic function, such as a mixin, has the function's parameters, and does not show them.
  const outer = !parameters && ownerType.isClassOrInterface() ? await ownerType.getOuterTypeParameters() : [];
  const names = parameters?.split(", ") ?? (await Promise.all(outer.map(print)));
  const words = new Set(own.match(/[\p{ID_Continue}$]+/gu));
  if (names.length === 0 || [...names, "this"].some((name) => words.has(name))) return undefined;
  return parameters ? `<${parameters}>` : "";
}
