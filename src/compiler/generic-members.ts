// The compiler calls one property `Array<T>.length` or `Array<string>.length`, depending on what it has checked
// before. A post must not depend on its neighbours, so a property whose type is the same in every instance gets the first.
import type { Project, Symbol as TsSymbol } from "typescript/async";
import { remembered } from "../remembered.ts";

const MEMBER =
  /^(\((?:property|getter|setter|accessor)\) [\p{ID_Continue}$.]+)<[\s\S]*?>((?:\.[\p{ID_Continue}$#]+|\[[^\]]*\])\??: )/u;
const NO_TRUNCATION = 1;

const known = new WeakMap<Project, Map<string, Promise<string | undefined>>>();

export const isGenericMember = (signature: string): boolean => MEMBER.test(signature);

export async function withSteadyOwner(
  project: Project,
  signature: string,
  symbol: TsSymbol,
  key: string,
): Promise<string> {
  const ofProject = remembered(known, project, () => new Map());
  const parameters = await remembered(ofProject, key, () => unusedParameters(project, symbol));
  return parameters ? signature.replace(MEMBER, (_, owner, member) => `${owner}<${parameters}>${member}`) : signature;
}

/** The type parameters of the member's owner, when the member's own type uses none of them. */
async function unusedParameters({ checker }: Project, symbol: TsSymbol): Promise<string | undefined> {
  const [root = symbol] = await checker.getRootSymbols(symbol);
  const owner = await root.getParent();
  if (!owner) return undefined;
  const types = await Promise.all([checker.getDeclaredTypeOfSymbol(owner), checker.getTypeOfSymbol(root)]);
  const [declared = "", own = ""] = await Promise.all(
    types.map((type) => checker.typeToString(type, undefined, NO_TRUNCATION)),
  );
  // The declared type of `Array` prints as `T[]`.
  const parameters = /<(.*)>$|(\w+)\[\]$/.exec(declared)?.slice(1).find(Boolean);
  const words = new Set(own.match(/[\p{ID_Continue}$]+/gu));
  return parameters && ![...parameters.split(", "), "this"].some((name) => words.has(name)) ? parameters : undefined;
}
