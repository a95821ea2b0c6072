// The files of the theme that work only together.
import { SEARCH } from "../scaffold/theme-files.ts";
import { isWaiting, type ThemeFile } from "./compare.ts";

const STYLES = "public/style.css";
const TAGS = ["pages/tags.html", "templates/includes/tag-id.html", "templates/includes/tag-links.html"];

/** What a file needs in its newer form. The includes that it names need only exist. */
const NEEDS: Readonly<Record<string, readonly string[]>> = {
  "templates/home.html": [STYLES],
  "templates/post.html": [STYLES],
  "templates/includes/prose.html": [STYLES],
  "templates/includes/header.html": [STYLES, "templates/default.html"],
  ...Object.fromEntries([TAGS, SEARCH].flatMap((group) => group.map((name) => [name, group]))),
};

export const includesIn = (text: string): string[] =>
  [...text.matchAll(/\{%-?\s*include\s+([\w./-]+)/g)].map(([, name]) => `templates/includes/${name}`);

/** The file, and all that must be taken with it. */
export function withNeeds(first: ThemeFile, files: readonly ThemeFile[]): ThemeFile[] {
  const found = new Set([first]);
  for (const { name, result } of found) {
    const included = includesIn(result);
    for (const other of files) {
      const isLacking = ["new", "removed", "in-the-way"].includes(other.state);
      if ((isLacking && included.includes(other.name)) || (isWaiting(other) && NEEDS[name]?.includes(other.name)))
        found.add(other);
    }
  }
  return [...found];
}
