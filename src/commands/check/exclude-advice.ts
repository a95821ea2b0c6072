// Works out the edit that adds names to `exclude`, in the style that the site's configuration already uses.

import { PACKAGE_MANAGERS } from "../../blog/repository/package-managers.ts";
import { parseYaml } from "../../jekyll/conventions/yaml.ts";
import { toData, toList, toText } from "../../jekyll/ruby/values.ts";
import { matcher } from "../../jekyll/source/entry-filter.ts";

/** Jekyll's default `exclude`. On GitHub Pages, a site's own list replaces it. */
const DEFAULT_EXCLUDES = [
  "Gemfile",
  "Gemfile.lock",
  "node_modules/",
  "vendor/bundle/",
  "vendor/cache/",
  "vendor/gems/",
  "vendor/ruby/",
];

/** What tsblog and the package managers keep in a blog that is not meant for readers. */
export const SOURCE_PATHS: readonly string[] = [
  "code/",
  "node_modules/",
  "package.json",
  ...PACKAGE_MANAGERS.flatMap(({ lockFiles }) => lockFiles),
  "pnpm-workspace.yaml",
  "tsconfig.json",
];

const KEY = /^( *)(["']?)exclude\2\s*:(.*)/;
const IS_CONTENT = /^\s*[^\s#]/;
/** An item that is indented more than the one above continues that one, so `a` and `b` become the one name `a - b`. */
const MERGED_ITEMS = / - (?=\S)/;

/** Those of `paths` that `exclude` does not cover, by their own name or by a folder above them. */
export function notExcluded(exclude: unknown, paths: readonly string[]): string[] {
  const isExcluded = matcher(exclude);
  const isCovered = (path: string): boolean =>
    path.split("/").some((_, index, parts) => isExcluded(parts.slice(0, index + 1).join("/")));
  return paths.filter((path) => !isCovered(path));
}

/** Quoted unless YAML reads the bare text back as the same string. */
const yamlText = (text: string): string =>
  /^[a-z][\w./-]*$/i.test(text) && parseYaml(text).value === text ? text : JSON.stringify(text);

const itemLines = (paths: readonly string[], indent: string): string[] =>
  [...new Set(paths)].map((path) => `${indent}- ${yamlText(path)}`);

/** A whole `exclude` key, for a configuration that has none. */
export const newExclude = (paths: readonly string[], indent = ""): string =>
  [`${indent}exclude:`, ...itemLines([...DEFAULT_EXCLUDES, ...paths], `${indent}  `)].join("\n");

/** An instruction, followed by the exact lines to paste into `file`, whose content is `text`. */
export function excludeAdvice(file: string, text: string, paths: readonly string[]): string {
  const lines = text.split("\n");
  const firstKey = lines.findIndex((line) => IS_CONTENT.test(line) && !/^(?:---|%)/.test(line));
  const indent = /^ */.exec(lines[firstKey] ?? "")?.[0] ?? "";
  // Jekyll reads only the first YAML document, and of two equal keys the last.
  const closer = lines.findIndex(
    (line, index) => index > firstKey && firstKey >= 0 && /^(?:---|\.\.\.)\s*$/.test(line),
  );
  const body = closer < 0 ? lines : lines.slice(0, closer);
  const start = body.findLastIndex((line) => KEY.exec(line)?.[1] === indent);
  if (start < 0) {
    const place = closer < 0 ? `at the end of ${file}` : `to ${file}, after line ${closer}`;
    return `Add these lines ${place}:\n${newExclude(paths, indent)}`;
  }

  const nextKey = new RegExp(`^${indent}[^\\s#\\]-]`);
  const next = body.findIndex((line, index) => index > start && nextKey.test(line));
  const value = body.slice(start + 1, next < 0 ? undefined : next);
  const { exclude } = toData(parseYaml(text).value);
  const items = toList(exclude).map(toText);
  const itemIndent = /^( *)-\s/.exec(value.find((line) => IS_CONTENT.test(line)) ?? "")?.[1];
  const hasMergedItems = items.some((item) => item.split(MERGED_ITEMS).slice(1).some(isSourcePath));
  if (itemIndent !== undefined && !hasMergedItems) {
    const instruction = `Add these lines to ${file}, after line ${start + 1} (\`exclude:\`), indented exactly as here:`;
    return [instruction, ...itemLines(paths, itemIndent)].join("\n");
  }

  const end = start + 1 + value.findLastIndex((line) => IS_CONTENT.test(line));
  const kept = items.flatMap((item) => (hasMergedItems ? item.split(MERGED_ITEMS) : item));
  const all = [...(exclude ? kept : DEFAULT_EXCLUDES), ...paths];
  const range = end > start ? `lines ${start + 1} to ${end + 1}` : `line ${start + 1}`;
  return [`Replace ${range} of ${file} with these lines:`, `${indent}exclude:`, ...itemLines(all, `${indent}  `)].join(
    "\n",
  );
}

const isSourcePath = (path: string): boolean => SOURCE_PATHS.includes(path);
