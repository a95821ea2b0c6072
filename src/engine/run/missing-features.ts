// Recognises an error that comes from something which the compiler's types have, and this version of Node does not.

export interface MissingFeature {
  readonly name: string;
  /** The first long-term release of Node that has it, if that is known. */
  readonly since?: number;
}

/** Built-in globals and methods that Node 20 lacks, by the first long-term release that has them. */
const ADDED_IN: Readonly<Record<number, string>> = {
  22: `Iterator WebSocket navigator groupBy fromAsync withResolvers union intersection difference symmetricDifference
    isSubsetOf isSupersetOf isDisjointFrom transferToFixedLength glob globSync`,
  24: "Float16Array DisposableStack AsyncDisposableStack SuppressedError URLPattern escape try isError f16round",
  26: "Temporal getOrInsert getOrInsertComputed toBase64 fromBase64 toHex fromHex",
};
const ITERATOR_HELPER =
  /(?:\b(?:keys|values|entries|matchAll)\(\.\.\.\)\.(?:map|filter|flatMap|reduce|forEach|some|every|find)|\)\.(?:take|drop|toArray))$/;
const BUILT_IN_STATIC =
  /^(?:Object|Array|Map|Set|Promise|Math|RegExp|Error|JSON|Intl|Iterator|Uint8Array|Atomics|String|Number|Symbol|Reflect)\.\w+$/;

/** `error` is V8's or Node's text, which is the only thing that tells these errors from others of their class. */
export function missingFeature(error: string, version: string): MissingFeature | undefined {
  const isNewer = (since: number | undefined): boolean => since !== undefined && since > Number.parseInt(version, 10);
  const module = /No such built-in module: (\S+)/.exec(error)?.[1];
  if (module) return { name: module };
  const [, from, exported] = /module '(node:[^']+)' does not provide an export named '([^']+)'/.exec(error) ?? [];
  if (from) return { name: `${exported} in ${from}` };
  const name = /^(?:TypeError: (.+?) is not a (?:function|constructor)|ReferenceError: (\S+) is not defined)/
    .exec(error)
    ?.slice(1)
    .find(Boolean);
  if (!name) return undefined;
  const member = name.split(".").at(-1) ?? name;
  const since = ITERATOR_HELPER.test(name) ? 22 : addedIn(member);
  if (BUILT_IN_STATIC.test(name)) return { name, since: isNewer(since) ? since : undefined };
  return isNewer(since) ? { name: member, since } : undefined;
}

function addedIn(name: string): number | undefined {
  const found = Object.entries(ADDED_IN).find(([, names]) => names.split(/\s+/).includes(name));
  return found && Number(found[0]);
}

export function describeMissing({ name, since }: MissingFeature, version: string): string {
  const newer = since ? `Node ${since} or later` : "a newer Node";
  return `Posts run in the Node that runs tsblog, and Node ${version} has no \`${name}\`. Use ${newer}`;
}
