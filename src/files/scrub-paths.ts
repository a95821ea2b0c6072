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

/** Gives a function that rewrites paths in text: a package's from its name, and the rest from the folder `base`. */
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
    // A folder as short as /tmp or /home tells nothing, and may well be meant.
    if (folder.length < root.length && ancestorsOf(folder).length < 2) break;
    // Nor is one above the blog a secret, when the post itself spells it out.
    if (folder.length < root.length && source.includes(folder)) break;
    rules.push([pattern(folder, "(?![\\w-]|\\.\\w)"), relativePath(base, folder) || "."]);
  }
  rules.push([pattern(packagePath("").replace(/[/\\]$/, ""), "(?![\\w-])"), "tsblog"]);
  if (ancestorsOf(homedir()).length > 1 && !source.includes(homedir()))
    rules.push([pattern(homedir(), "(?![\\w-])"), "~"]);
  return rules;
}
