// The theme that a blog's files started from, which is the common ancestor in a merge.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { diffLines } from "diff";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { packagePath } from "../../base/files/package-files.ts";
import { readText } from "../../base/files/read-text.ts";
import { comparable, ORIGINS_FILE, type ThemeTexts } from "../scaffold/theme-files.ts";

/** The themes of the releases whose blogs have no record of their own. */
const RELEASED = "scaffold/themes";

function parseOrigins(json: string): ThemeTexts {
  const { files }: { files: Record<string, string[]> } = JSON.parse(json);
  return new Map(Object.entries(files).map(([file, lines]) => [file, lines.join("\n")]));
}

/** `textOf` gives the blog's copy of one of the theme's files. */
export function readOrigins(root: string, textOf: (file: string) => string | undefined): ThemeTexts | Diagnostic {
  if (!existsSync(join(root, ORIGINS_FILE))) return inferOrigins(textOf);
  try {
    return parseOrigins(readText(join(root, ORIGINS_FILE)));
  } catch {
    return {
      severity: "error",
      code: "theme-origins-unreadable",
      file: ORIGINS_FILE,
      message: "This record of the theme that the blog started from cannot be read.",
      remedy: "Restore it from git. If you delete it, the blog is compared with the nearest theme of 0.1 or 0.2.",
    };
  }
}

/**
 * One release is chosen for the whole blog, since a single file may have been edited to look like another release's.
 * A file that this release lacks, such as the search page, or that is another release's exactly, came from that one.
 */
function inferOrigins(textOf: (file: string) => string | undefined): ThemeTexts {
  const releases = readdirSync(packagePath(RELEASED))
    .sort()
    .map((name) => parseOrigins(readText(packagePath(`${RELEASED}/${name}`))));
  const shared = [...(releases[0]?.keys() ?? [])].filter((file) => textOf(file) !== undefined);
  const distanceTo = (release: ThemeTexts): number =>
    shared
      .flatMap((file) => diffLines(release.get(file) ?? "", textOf(file) ?? ""))
      .reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  const [nearest] = releases.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  const origins = new Map(nearest);
  for (const [file, original] of releases.flatMap((release) => [...release])) {
    const text = textOf(file);
    if (text === undefined) continue;
    if (comparable(file, text) === original || (!origins.has(file) && isDescendant(file, text, original)))
      origins.set(file, original);
  }
  return origins;
}

/** A blog may have written a file of the same name, such as its own `feed.xml`, before the theme had one. */
function isDescendant(file: string, text: string, original: string): boolean {
  if (comparable(file, text) !== text) return true;
  const kept = diffLines(original, text).reduce((sum, part) => sum + (part.added || part.removed ? 0 : part.count), 0);
  return kept > original.split("\n").length / 2;
}
