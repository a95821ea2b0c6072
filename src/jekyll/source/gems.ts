// Finds an installed theme gem by looking where Ruby's installers put gems, without running Ruby.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { escapeRegExp } from "../../text/escape.ts";
import { readFolder } from "./tree.ts";

export interface Gem {
  readonly folder: string;
  /** The gems that it depends on. Jekyll loads them as plugins. */
  readonly dependencies: readonly string[];
}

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

export function findGem(name: string, root: string): Gem | undefined {
  const versioned = new RegExp(`^${escapeRegExp(name)}-\\d[\\w.]*$`);
  for (const home of gemHomes(root)) {
    const newest = readFolder(join(home, "gems"))
      .map((entry) => entry.name)
      .filter((entry) => versioned.test(entry))
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))[0];
    if (!newest) continue;
    const specification = join(home, "specifications", `${newest}.gemspec`);
    const text = existsSync(specification) ? readFileSync(specification, "utf8") : "";
    const dependencies = text.match(/(?<=add_runtime_dependency\(%q<)[\w-]+/g) ?? [];
    return { folder: join(home, "gems", newest), dependencies };
  }
  return undefined;
}
