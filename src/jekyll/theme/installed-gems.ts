// Finds an installed theme gem by looking where Ruby's installers put gems, without running Ruby.

import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import { newestOf } from "../ruby/versions.ts";
import { gemspecDependencies } from "../source/gemfile.ts";
import { readFolder } from "../source/tree.ts";

const pathList = (variable: string): string[] => (process.env[variable] ?? "").split(delimiter).filter(Boolean);
const inside = (...parts: string[]): string[] => readFolder(join(...parts)).map(({ name }) => join(...parts, name));

function gemHomes(root: string): string[] {
  const home = homedir();
  const rubies = [
    ...[".rbenv/versions", ".asdf/installs/ruby", ".local/share/mise/installs/ruby"].flatMap((at) => inside(home, at)),
    ...pathList("PATH").map((bin) => join(bin, "..")),
  ];
  return [
    ...inside(root, "vendor/bundle/ruby"),
    ...pathList("GEM_HOME"),
    ...pathList("GEM_PATH"),
    ...[".gem/ruby", ".local/share/gem/ruby", ".rvm/gems"].flatMap((at) => inside(home, at)),
    ...rubies.flatMap((ruby) => inside(ruby, "lib/ruby/gems")),
    ...["/var/lib/gems", "/Library/Ruby/Gems", "/usr/share/rubygems-integration"].flatMap((at) => inside(at)),
    "/usr/share/gems",
  ];
}

export function findGem(
  name: string,
  root: string,
  requirements: readonly string[] = [],
): { folder: string; dependencies: string[] } | undefined {
  const versioned = new RegExp(`(?<=^${escapeRegExp(name)}-)\\d[\\w.]*$`);
  for (const home of gemHomes(root)) {
    const versions = readFolder(join(home, "gems")).flatMap((entry) => entry.name.match(versioned) ?? []);
    const version = newestOf(versions, requirements);
    if (!version) continue;
    const newest = `${name}-${version}`;
    const dependencies = gemspecDependencies(readText(join(home, "specifications", `${newest}.gemspec`)));
    return { folder: join(home, "gems", newest), dependencies };
  }
  return undefined;
}
