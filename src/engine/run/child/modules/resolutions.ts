// Reports what each import and `require` found, and where it looked in vain.

import Module, { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve, sep } from "node:path";
import { packageHolding, packageNameOf } from "../../../dependencies/packages.ts";
import type { SendFrame } from "../channel.ts";

/** `found` is missing when the specifier leads nowhere. */
export type ResolutionReporter = (specifier: string, importer: string, found: string | undefined) => void;

/** What Node adds to a relative specifier, in its order. */
const ENDINGS = ["", ".js", ".json", ".node", "/package.json", "/index.js", "/index.json"];

export function resolutionReporter(send: SendFrame): ResolutionReporter {
  const { now } = Date;
  const told = new Set<string>();
  const isNew = (subject: string): boolean => told.size < told.add(subject).size;
  const read = (path: string): void => void (isNew(path) && send({ type: "read", path, at: now() }));
  return (specifier, importer, found) => {
    if (!importer || isBuiltin(specifier)) return;
    const isOwn = !packageHolding(importer);
    const name = isAbsolute(specifier) || specifier.includes(":") ? undefined : packageNameOf(specifier);
    if (name && (isOwn || !found) && isNew(name)) send({ type: "package-name", name });
    if (found && isAbsolute(found)) read(packageHolding(found)?.folder ?? found);
    if (!isOwn || !specifier.startsWith(".")) return;
    const base = resolve(dirname(importer), specifier);
    const candidates = ENDINGS.map((ending) => resolve(base + ending));
    const tried = found && candidates.includes(found) ? candidates.slice(0, candidates.indexOf(found)) : candidates;
    // Reading a folder would make all of its listing count.
    for (const path of tried.slice(found?.startsWith(base + sep) ? 1 : 0)) read(path);
  };
}

/** Module hooks do not see `require` in every version of Node. */
export function trackRequire(report: ResolutionReporter): void {
  type Resolver = (specifier: string, parent?: { filename?: string }) => string;
  const apply = (find: Resolver, self: unknown, values: Parameters<Resolver>): string => {
    let found: string | undefined;
    try {
      found = Reflect.apply(find, self, values);
      return found as string;
    } finally {
      report(values[0], values[1]?.filename ?? "", found);
    }
  };
  Reflect.set(Module, "_resolveFilename", new Proxy(Reflect.get(Module, "_resolveFilename"), { apply }));
}
