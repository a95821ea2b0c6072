// The files in public/tsblog/ that only live and editable posts need. They are there only while some post does.
import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../base/files/package-files.ts";
import { walk } from "../../base/files/walk.ts";
import type { Trailer } from "../freshness/trailer.ts";

const FOLDER = "public/tsblog";
const INTERACTIVE_FILE =
  /^public\/tsblog\/(?:demo\.js|edit\.js|live\.css|editor\/[\w.-]+|types\/[\w-]+-[\da-f]{12}\.json)$/;

export const interactiveFile = (name: string): string => readFileSync(packagePath(`dist/browser/${name}`), "utf8");

/** What these posts need, by its paths in a blog. Each post writes its own packs of types. */
export function interactiveFiles(trailers: readonly (Trailer | undefined)[]): Map<string, string> {
  const isLinked = (script: string): boolean => trailers.some((trailer) => [trailer?.scripts].flat().includes(script));
  const scripts = ["demo.js", "edit.js"].filter(isLinked);
  const isEditable = scripts.includes("edit.js");
  const editor = isEditable ? readdirSync(packagePath("dist/browser/editor")).map((name) => `editor/${name}`) : [];
  const names = scripts.length > 0 ? ["live.css", ...scripts, ...editor] : [];
  const files = new Map(names.map((name) => [`${FOLDER}/${name}`, interactiveFile(name)]));
  if (isEditable) files.set(`${FOLDER}/editor/LICENSES.txt`, interactiveFile("../LICENSES.txt"));
  // A file is compared without regard to its line ends, and some of these have Windows's.
  return new Map([...files].map(([file, text]) => [file, text.replaceAll("\r\n", "\n")]));
}

/** The live files on disk that are neither in `needed` nor listed by one of these posts. */
export function unusedInteractiveFiles(
  root: string,
  trailers: readonly (Trailer | undefined)[],
  needed: ReadonlyMap<string, string>,
): string[] {
  const listed = new Set(trailers.flatMap((trailer) => trailer?.images ?? []));
  return walk(root, FOLDER, () => {}).filter(
    (file) => INTERACTIVE_FILE.test(file) && !needed.has(file) && !listed.has(file),
  );
}
