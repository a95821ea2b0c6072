// Bundles everything that an editable program imports, so that the reader's code can import it too.

import { textOf } from "../../../base/text/spans.ts";
import type { Program } from "../../model/code.ts";
import { type Availability, reexport } from "../bundling/availability.ts";
import type { Bundler } from "../bundling/bundler.ts";
import type { ImportedName } from "../program/dependencies.ts";
import { SANDBOX } from "../program/marks.ts";

const VALUE_IMPORT = /^import\s+(?!type\s|\{(?:\s*type\s[^,}]+,?)+\s*\})[^"']*["']([^"']+)["']/;

/** The compiler drops an import that nothing uses yet, but a reader may be about to. */
export function writtenImports({ files, compilerText }: Program): ImportedName[] {
  return files
    .flatMap(({ syntax }) => syntax.statements)
    .flatMap((statement) => VALUE_IMPORT.exec(textOf(compilerText, statement))?.[1] ?? [])
    .map((specifier) => ({ specifier, name: "*" }));
}

/** Each module is evaluated only when it is asked for, since one that needs a document would fail in a worker. */
export async function bundleModules(available: Availability, bundler: Bundler): Promise<string | undefined> {
  const usable = Object.entries(available).filter(([, { reason, names }]) => !reason || names?.length);
  if (usable.length === 0) return undefined;
  const loaders = usable.map(([specifier], index) => `${JSON.stringify(specifier)}:()=>import("tsblog:${index + 1}")`);
  const bundle = await bundler.bundle(
    `${SANDBOX}.modules={${loaders}}`,
    ...usable.map(([specifier, { names }]) => reexport(specifier, names)),
  );
  if ("failure" in bundle) throw new Error(`Imports that can be bundled apart cannot be together: ${bundle.failure}`);
  return bundle.code;
}
