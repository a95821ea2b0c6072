// Writes the newer theme's files into a blog. A conflict goes to a copy, so the blog never holds markers.
import { existsSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { FileWriter } from "../../base/files/file-writer.ts";
import { relativePath } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { digest } from "../../base/text/digest.ts";
import { createSiteReader } from "../../jekyll/site.ts";
import { renderSite } from "../../jekyll/write-site.ts";
import { ORIGINS_FILE, originsJson, withOrigins } from "../scaffold/theme-files.ts";
import type { Comparison, ThemeFile } from "./compare.ts";
import { CONFLICT_MARKER } from "./merge.ts";
import { includesIn, withNeeds } from "./needs.ts";

export interface Taken {
  readonly taken: readonly ThemeFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The folder changes with either side, so a copy that was resolved before a later edit cannot undo that edit. */
const copyOf = ({ file, yours, newer }: ThemeFile): string =>
  `.tsblog/merge/${digest(`${yours}\0${newer}`)}/${basename(file)}`;

function resolved(root: string, each: ThemeFile): ThemeFile {
  const text = each.state === "conflicts" ? readText(join(root, copyOf(each))) : "";
  const isSettled = text.trim() !== "" && !CONFLICT_MARKER.test(text);
  return isSettled ? { ...each, state: "merges", result: text, form: { ...each.form, encoding: "utf8" } } : each;
}

export async function takeFiles(root: string, comparison: Comparison, names: readonly string[]): Promise<Taken> {
  const files = comparison.files.map((each) => resolved(root, each));
  const taken = new Set<ThemeFile>();
  const waitingFor = new Map<ThemeFile, string[]>();
  for (const wanted of files.filter(({ name }) => names.includes(name))) {
    const group = withNeeds(wanted, files);
    const obstacles = group.filter(({ state }) => state === "conflicts" || state === "in-the-way");
    if (obstacles.length === 0) for (const each of group) taken.add(each);
    for (const obstacle of obstacles)
      waitingFor.set(obstacle, [...(waitingFor.get(obstacle) ?? []), ...(obstacle === wanted ? [] : [wanted.file])]);
  }
  const breakage = await newErrors(root, [...taken]);
  if (breakage.length > 0) return { taken: [], diagnostics: breakage };

  const writer = new FileWriter(root, false);
  const diagnostics = [...waitingFor].map(([obstacle, waiting]) => explain(obstacle, waiting));
  const written: ThemeFile[] = [];
  let file = ORIGINS_FILE;
  try {
    // First, since the origins cannot be inferred from a blog that is half updated.
    if (taken.size > 0) recordOrigins(root, comparison, []);
    for (const obstacle of waitingFor.keys()) {
      file = copyOf(obstacle);
      if (obstacle.state === "conflicts" && !existsSync(join(root, file))) writer.write(file, obstacle.result);
    }
    // New files first, so that no layout names an include that is missing.
    for (const each of [...taken].sort((a, b) => Number(a.yours !== undefined) - Number(b.yours !== undefined))) {
      file = each.file;
      const { encoding, hasCrlf } = each.form;
      const target = each.yours === undefined ? file : relativePath(root, realpathSync(join(root, file)));
      writer.write(target, Buffer.from(hasCrlf ? each.result.replaceAll("\n", "\r\n") : each.result, encoding));
      written.push(each);
      recordOrigins(root, comparison, written);
      if (existsSync(join(root, copyOf(each)))) writer.remove(copyOf(each));
    }
  } catch (thrown) {
    diagnostics.push(fileError(file, "written", thrown));
  }
  return { taken: written, diagnostics: [...diagnostics, ...written.flatMap(repeatedIncludes)] };
}

/** Leaves the file as it is, and counts the newer theme's changes to it as seen. */
export function keepFile(root: string, comparison: Comparison, each: ThemeFile): Diagnostic[] {
  if (each.state === "in-the-way") return [explain(each, [])];
  try {
    recordOrigins(root, comparison, [each]);
    if (existsSync(join(root, copyOf(each)))) new FileWriter(root, false).remove(copyOf(each));
    return [];
  } catch (thrown) {
    return [fileError(ORIGINS_FILE, "written", thrown)];
  }
}

function recordOrigins(root: string, { origins, files }: Comparison, seen: readonly ThemeFile[]): void {
  const upToDate = [...seen, ...files.filter(({ state }) => state === "current")];
  const texts = upToDate.map(({ name, newer }) => [name, newer] as const);
  new FileWriter(root, false).write(ORIGINS_FILE, originsJson(withOrigins(origins, texts)));
}

function explain(obstacle: ThemeFile, waiting: readonly string[]): Diagnostic {
  const { file, state } = obstacle;
  const others = waiting.length > 0 ? ` These need it, and were not taken either: ${waiting.join(", ")}.` : "";
  return state === "conflicts"
    ? {
        severity: "error",
        code: "theme-conflict",
        file,
        message: `You and the newer theme changed the same lines, so the file was left as it is.${others}`,
        remedy: `Settle the marked lines in ${copyOf(obstacle)}, and run this again. Or stay with yours: \`tsblog theme ${file} --keep\`.`,
      }
    : {
        severity: "error",
        code: "theme-name-taken",
        file,
        message: `The newer theme has a different file of this name.${others}`,
        remedy: "Rename yours, also where it is included, and run this again.",
      };
}

/** Lines that merge without a conflict can still make Liquid that does not parse. */
async function newErrors(root: string, files: readonly ThemeFile[]): Promise<Diagnostic[]> {
  const errorsWith = async (changed: readonly ThemeFile[]): Promise<Diagnostic[]> => {
    const overlay = new Map(changed.map(({ file, result }) => [file, result]));
    const { diagnostics } = await renderSite(await createSiteReader()({ root, overlay }));
    return diagnostics.filter(({ severity }) => severity === "error");
  };
  const after = files.length > 0 ? await errorsWith(files) : [];
  const before = new Set((after.length > 0 ? await errorsWith([]) : []).map(({ message }) => message));
  const remedy = "Nothing was taken, since the site would fail like this. `tsblog theme FILE` shows a file's changes.";
  return after.filter(({ message }) => !before.has(message)).map((error) => ({ ...error, remedy }));
}

function repeatedIncludes({ file, yours = "", newer, result }: ThemeFile): Diagnostic[] {
  const countIn = (text: string, name: string): number => includesIn(text).filter((each) => each === name).length;
  return [...new Set(includesIn(result))]
    .filter((name) => countIn(result, name) > Math.max(countIn(yours, name), countIn(newer, name)))
    .map((name) => ({
      severity: "warning",
      code: "theme-repeated-include",
      file,
      message: `You and the newer theme each added an include of ${basename(name)}.`,
      remedy: "Remove one, unless you want both.",
    }));
}
