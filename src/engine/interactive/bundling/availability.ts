// Finds out which of a program's imports a browser can have, by trying to bundle each.
import type { ImportedName } from "../program/dependencies.ts";
import type { StoredModules } from "../program/stored.ts";
import type { Bundler } from "./bundler.ts";

export type Availability = StoredModules["specifiers"];

/** A module that exports these names of `specifier`, or all of them. */
export function reexport(specifier: string, names?: readonly string[]): string {
  const quoted = JSON.stringify(specifier);
  if (!names) return `import * as all from ${quoted}; export default all;`;
  const aliases = names.filter(Boolean).map((name, index) => ({ name: JSON.stringify(name), alias: `name${index}` }));
  const imported = aliases.map(({ name, alias }) => `${name} as ${alias}`);
  return `import {${imported}} from ${quoted}; export default {${aliases.map(({ name, alias }) => `get ${name}(){return ${alias}}`)}};`;
}

export async function availabilityOf(imports: readonly ImportedName[], bundler: Bundler): Promise<Availability> {
  const failureOf = async (specifier: string, names?: readonly string[]): Promise<string | undefined> => {
    const bundle = await bundler.bundle('import all from "tsblog:1"; use(all);', reexport(specifier, names));
    return "failure" in bundle ? bundle.failure : undefined;
  };
  const entries = [...new Set(imports.map(({ specifier }) => specifier))].sort().map(async (specifier) => {
    const reason = await failureOf(specifier);
    if (!reason) return [specifier, {}] as const;
    // Only some of a helper's functions may need Node.
    const wanted = imports.flatMap((each) => (each.specifier === specifier && each.name !== "*" ? each.name : []));
    const tried = [...new Set(wanted)].sort();
    const failures = await Promise.all(tried.map((name) => (name ? failureOf(specifier, [name]) : reason)));
    return [specifier, { reason, names: tried.filter((_, index) => !failures[index]) }] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}
