// Finds and reads the author's tsconfig.json without the compiler, which a build with nothing to do never starts.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { nearestFolder } from "../../base/files/paths.ts";
import { isFile } from "../../base/files/stats.ts";
import { decode } from "../../base/text/decode.ts";

export interface TsconfigJson {
  readonly extends?: string | readonly string[];
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  readonly references?: readonly { readonly path?: string }[];
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export interface Tsconfig {
  readonly path: string;
  readonly text: string;
  readonly json: TsconfigJson;
  readonly fault?: { readonly reason: string; readonly offset: number };
}

export function nearestTsconfig(from: string): string | undefined {
  const holder = nearestFolder(from, (folder) => existsSync(join(folder, "tsconfig.json")));
  return holder && join(holder, "tsconfig.json");
}

export function readTsconfig(path: string): Tsconfig {
  const { text } = decode(readFileSync(path));
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const json = typeof value === "object" && value !== null ? value : {};
  const [error] = errors;
  const reason =
    error &&
    printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
  return { path, text, json, fault: error && reason ? { reason, offset: error.offset } : undefined };
}

/** A file and all that it extends, bases first. A missing base is left for the compiler to report. */
export function tsconfigChain(path: string, seen: readonly string[] = []): Tsconfig[] {
  const config = readTsconfig(path);
  const bases = [config.json.extends ?? []].flat().flatMap((name) => {
    const base = typeof name === "string" ? resolveBase(name, path) : undefined;
    return base && base !== path && !seen.includes(base) ? tsconfigChain(base, [...seen, path]) : [];
  });
  return [...bases, config];
}

function resolveBase(name: string, from: string): string | undefined {
  if (name.startsWith("."))
    return [name, `${name}.json`]
      .map((file) => resolve(dirname(from), file))
      .find((file) => file.endsWith(".json") && existsSync(file));
  for (const specifier of [`${name}/tsconfig.json`, name]) {
    try {
      const file = createRequire(from).resolve(specifier);
      if (file.endsWith(".json")) return file;
    } catch {
      // The other form may resolve.
    }
  }
  return undefined;
}

/** The files that a tsconfig.json refers to, if it lists no sources of its own. */
export function referencesOf({ path, json: { files, include, references } }: Tsconfig): string[] {
  if (files?.length !== 0 || include?.length || !Array.isArray(references)) return [];
  const targets = references.map((reference) => resolve(dirname(path), String(reference?.path)));
  return targets.map((target) => (target.endsWith(".json") ? target : join(target, "tsconfig.json"))).filter(isFile);
}
