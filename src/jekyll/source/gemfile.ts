// Reads the gems that a site's Gemfile names. It matches patterns, and never runs the Ruby in it.
import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { readFolder } from "./tree.ts";

export interface DeclaredGem {
  readonly name: string;
  /** The version in Gemfile.lock, or else what the Gemfile asks for, such as `~> 7.2` and `>= 7.2.4`. */
  readonly requirements: readonly string[];
  /** `owner/name`, for a gem that is taken from GitHub. */
  readonly repository?: string;
  readonly ref?: string;
}

/** The runtime dependencies in a gemspec, as authors write it or as RubyGems rewrites it on installation. */
export const gemspecDependencies = (gemspec: string): string[] =>
  gemspec.match(/(?<=^\s*\w+\.add_(?:runtime_)?dependency[( ]\s*(?:["']|%q<))[\w-]+/gm) ?? [];

/** The dependencies of the gemspecs at the top of a theme's repository. */
export const dependenciesIn = (folder: string): string[] =>
  readFolder(folder)
    .filter(({ name }) => name.endsWith(".gemspec"))
    .flatMap(({ name }) => gemspecDependencies(readText(join(folder, name))));

export function readGemfile(folder: string): DeclaredGem[] {
  const gemfile = readText(join(folder, "Gemfile"));
  const lock = gemfile && readText(join(folder, "Gemfile.lock"));
  const locked = new Map([...lock.matchAll(/^ {4}([\w-]+) \(([\d.]+)/gm)].map(([, name, version]) => [name, version]));
  const lockedAt = (name: string): string[] | undefined => (locked.has(name) ? [locked.get(name) ?? ""] : undefined);
  const declared = [...gemfile.matchAll(/^\s*gem[ (]\s*["']([\w-]+)["']((?:,\s*\n|[^#\n])*)/gm)];
  const gems = declared.map(([, name = "", rest = ""]): DeclaredGem => {
    const asked =
      rest.match(/(?<=^[\s,[]*(?:["'][^"']*["'][\s,]*)*["']\s*)(?:~>|[<>!]?=|[<>])?\s*\d[\d.]*(?=\s*["'])/g) ?? [];
    return {
      name,
      requirements: lockedAt(name) ?? asked.map((each) => each.trim()),
      repository: /(?:github\W+|github\.com[:/])(?!com\b)([\w-]+\/[\w.-]+?)(?:\.git)?["']/.exec(rest)?.[1],
      ref: /\b(?:ref|tag|branch)\W+(\w[\w./-]*)/.exec(rest)?.[1],
    };
  });
  const ofGemspec = /^\s*gemspec\b/m.test(gemfile) ? dependenciesIn(folder) : [];
  const jekyll = locked.has("jekyll") ? ["jekyll"] : [];
  return [...gems, ...[...ofGemspec, ...jekyll].map((name) => ({ name, requirements: lockedAt(name) ?? [] }))];
}
