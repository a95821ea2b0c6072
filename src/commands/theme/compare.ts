// Compares each file of a blog's theme with the newer theme, and works out what taking it would write.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { isFile } from "../../base/files/stats.ts";
import {
  comparable,
  currentTheme,
  existingPage,
  hasOurTheme,
  hasOwnSearch,
  placeInBlog,
  SEARCH,
  type ThemeTexts,
} from "../scaffold/theme-files.ts";
import { withColourPairs } from "./colour-pairs.ts";
import { merge } from "./merge.ts";
import { readOrigins } from "./origins.ts";

/**
 * `current`: the newer theme has nothing to add. `new`, `newer` and `merges` can be taken as they are.
 * `removed`: the author deleted it. `own`: the author has another in its place. `in-the-way`: an unrelated include has its name.
 */
export type FileState = "current" | "new" | "newer" | "merges" | "conflicts" | "removed" | "own" | "in-the-way";

export interface ThemeFile {
  /** Its path in the theme. */
  readonly name: string;
  /** Its path in the blog, which differs for a page at the root. */
  readonly file: string;
  readonly state: FileState;
  /** The blog's copy, with LF line ends. */
  readonly yours?: string;
  readonly newer: string;
  /** What taking it would write. It has markers if the state is `conflicts`. */
  readonly result: string;
  /** How the blog's copy is stored, which taking it keeps. */
  readonly form: { readonly encoding: "utf8" | "latin1"; readonly hasCrlf: boolean };
}

export interface Comparison {
  readonly files: readonly ThemeFile[];
  readonly origins: ThemeTexts;
}

/** The theme leaves these for the author to fill. */
const FOR_THE_AUTHOR = ["templates/includes/comments.html", "templates/includes/analytics.html"];

export const isWaiting = ({ state }: ThemeFile): boolean => !["current", "removed", "own"].includes(state);

export async function compareTheme(root: string): Promise<Comparison | Diagnostic> {
  if (!(await hasOurTheme(root)))
    return {
      severity: "error",
      code: "other-theme",
      message: `${root} does not use tsblog's theme, whose layouts are in templates/.`,
      remedy: "To look at that theme, run `tsblog init` in an empty folder.",
    };
  const theme = currentTheme();
  const copies = new Map([...theme.keys()].map((name) => [name, readCopy(root, placeInBlog(root, name))]));
  const origins = readOrigins(root, (name) => copies.get(name)?.text);
  if ("severity" in origins) return origins;
  const replaced = hasOwnSearch(root) ? SEARCH : [];
  const files = [...theme].map(([name, newer]): ThemeFile => {
    const file = placeInBlog(root, name);
    const { text: yours, form = { encoding: "utf8", hasCrlf: false } } = copies.get(name) ?? {};
    const isReplaced = replaced.includes(name) || (existingPage(root, name) ?? file) !== file;
    const outcome = isReplaced ? { state: "own" as const } : outcomeOf(name, origins.get(name), yours, newer);
    return { name, file, yours, newer, form, result: newer, ...outcome };
  });
  return { files, origins };
}

function readCopy(root: string, file: string): { text: string; form: ThemeFile["form"] } | undefined {
  if (!isFile(join(root, file))) return undefined;
  const bytes = readFileSync(join(root, file));
  // Latin-1 keeps every byte of a file in any other encoding.
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  const text = bytes.toString(encoding);
  return { text: text.replaceAll("\r\n", "\n"), form: { encoding, hasCrlf: text.includes("\r\n") } };
}

function outcomeOf(
  name: string,
  origin: string | undefined,
  yours: string | undefined,
  newer: string,
): { state: FileState; result?: string } {
  if (yours === undefined) return { state: origin === undefined ? "new" : "removed" };
  if (yours === newer || origin === comparable(name, newer)) return { state: "current", result: yours };
  if (origin === undefined)
    return { state: name.startsWith("templates/") && !FOR_THE_AUTHOR.includes(name) ? "in-the-way" : "own" };
  if (origin === comparable(name, yours)) return { state: "newer" };
  const isMinified = comparable(name, newer) !== newer;
  const prepare = name === "public/style.css" && withColourPairs(origin) !== origin ? withColourPairs : String;
  const { text, conflicts } = merge(prepare(isMinified ? "(minified)\n" : origin), prepare(yours), newer);
  return { state: conflicts > 0 ? "conflicts" : text === yours ? "current" : "merges", result: text };
}
