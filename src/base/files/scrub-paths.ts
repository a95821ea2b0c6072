// Keeps the author's absolute paths out of what is published.

import { homedir } from "node:os";
import { pathToFileURL } from "node:url";
import { escapeRegExp } from "../text/escape.ts";
import { packagePath } from "./package-files.ts";
import { ancestorsOf, relativePath, withSlashes } from "./paths.ts";

/** As a path, as a file URL, and with the escapes of a printed string. */
function spellings(folder: string): string {
  const url = pathToFileURL(folder).href;
  const strictUrl = `file://${withSlashes(folder).split("/").map(encodeURIComponent).join("/")}`;
  const forms = [
    url,
    strictUrl,
    `file://${withSlashes(folder)}`,
    url.slice("file://".length),
    JSON.stringify(folder).slice(1, -1),
    folder,
    withSlashes(folder),
  ];
  return [...new Set(forms)].map(escapeRegExp).join("|");
}

/** Returns a function that shortens absolute paths in text: to the package's name, or else relative to `base`. */
export function pathScrubber(base: string, root: string, source = ""): (text: string) => string {
  let rules: readonly (readonly [RegExp, string])[] | undefined;
  return (text) => {
    if (!/[/\\]/.test(text)) return text;
    rules ??= scrubbingRules(base, root, source);
    return rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
  };
}

function scrubbingRules(base: string, root: string, source: string): [RegExp, string][] {
  const rules: [RegExp, string][] = [];
  const pattern = (folder: string, tail: string): RegExp =>
    new RegExp(`(?<![\\w.~/:-])(?:${spellings(folder)})${tail}`, "g");
  for (const folder of new Set([...ancestorsOf(base), ...ancestorsOf(packagePath("package.json")).slice(1)])) {
    rules.push([pattern(folder, "[/\\\\]+(?:node_modules[/\\\\]+(?:[^\\s\"'`]*?[/\\\\]node_modules[/\\\\]+)?)"), ""]);
  }
  for (const folder of ancestorsOf(base)) {
    // A top-level folder such as /tmp reveals nothing, and the author may mean to show it.
    if (folder.length < root.length && ancestorsOf(folder).length < 2) break;
    // A folder above the blog is not private if the post itself names it.
    if (folder.length < root.length && source.includes(folder)) break;
    rules.push([pattern(folder, "(?![\\w-]|\\.\\w)"), relativePath(base, folder) || "."]);
  }
  rules.push([pattern(packagePath("").replace(/[/\\]$/, ""), "(?![\\w-])"), "tsblog"]);
  if (ancestorsOf(homedir()).length > 1 && !source.includes(homedir()))
    rules.push([pattern(homedir(), "(?![\\w-])"), "~"]);
  return rules;
}
