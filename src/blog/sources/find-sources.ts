// Finds the posts and drafts under `code/`.

import { join, posix } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { FileCache } from "../../base/files/file-cache.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { readTransient } from "../../base/files/read-transient.ts";
import { isFile } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { writtenDate } from "../../base/text/dates.ts";
import { decode } from "../../base/text/decode.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { type FrontMatterFacts, languageOf, type Naming, namePost, postKey } from "../../document/names.ts";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";

export interface Source {
  /** Both paths are from the blog's root. */
  readonly file: string;
  readonly output: string;
}

export interface Sources {
  readonly posts: readonly Source[];
  readonly drafts: readonly Source[];
  /** Files and folders that have an error. Posts that were built from them earlier are kept. */
  readonly refused: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const LONGEST_OPENING = 65_536;
const NO_OPENING: FrontMatterFacts = { hasFrontMatter: false, hasDate: false };

const readOpening = (path: string): FrontMatterFacts =>
  openingOf(path, decode(readTransient(path).subarray(0, LONGEST_OPENING)).text);

function openingOf(path: string, text: string): FrontMatterFacts {
  const { yaml, problem } = findFrontMatter(text, languageOf(path) === "md");
  // Dashes with no YAML key between them are a helper's banner comment, not front matter.
  const hasKeys = yaml !== undefined && /^[a-z][\w-]*:/m.test(yaml.text);
  return {
    hasFrontMatter: hasKeys || problem !== undefined,
    hasDate: /^date\s*:/m.test(yaml?.text ?? ""),
    day: yaml && writtenDate(yaml.text),
  };
}

/** Whether an `index` file in a dated folder is the post that the folder names. */
function isFolderPost(root: string, file: string, files: readonly string[], opening: () => FrontMatterFacts): boolean {
  const folder = posix.dirname(file);
  if (!languageOf(file)) return true;
  if (!opening().hasFrontMatter) {
    // It is a helper of the post that has the folder's name, of the posts inside the folder, or of an index.md.
    const isUser = (other: string): boolean =>
      other.replace(/\.\w+$/, "") === folder ||
      (posix.dirname(other) === folder && splitDatedName(posix.basename(other)) !== undefined) ||
      (other === `${folder}/index.md` && other !== file);
    return !files.some((other) => languageOf(other) && isUser(other));
  }
  // A post that was already published under its own `date:` keeps its address.
  const own = namePost(file, opening, false);
  return !(own && "output" in own && isFile(join(root, own.output)));
}

/** What a file under `code/` would be if it were saved with this text. */
export function nameUnsaved(root: string, file: string, text: string): Naming {
  const opening = (): FrontMatterFacts => openingOf(file, text.slice(0, LONGEST_OPENING));
  const files = /\/index\.\w+$/.test(file) && walk(root, "code", () => {});
  return namePost(file, opening, files && isFolderPost(root, file, files, opening));
}

export function sourceFinder(root: string): () => Sources {
  const openings = new FileCache(readOpening);
  return () => {
    const diagnostics: Diagnostic[] = [];
    const files = walk(root, "code", (folder, thrown) => diagnostics.push(fileError(folder, "read", thrown)));
    const byKey = new Map<string, (Source & { isDraft: boolean })[]>();
    for (const file of files) {
      try {
        const opening = (): FrontMatterFacts => openings.get(join(root, file)) ?? NO_OPENING;
        const naming = namePost(file, opening, /\/index\.\w+$/.test(file) && isFolderPost(root, file, files, opening));
        if (naming && "severity" in naming) diagnostics.push(naming);
        else if (naming) getOrCreate(byKey, postKey(naming.output), () => []).push({ file, ...naming });
      } catch (thrown) {
        diagnostics.push(fileError(file, "read", thrown));
      }
    }
    const sound = [...byKey.values()].flatMap((group) => {
      if (group.length === 1) return group;
      for (const { file, output } of group) {
        const others = group.flatMap((other) => (other.file === file ? [] : other.file)).join(" and ");
        diagnostics.push({
          severity: "error",
          code: "duplicate-post",
          file,
          message: `This and ${others} would both become ${output}.`,
          remedy: "Rename or remove one of them.",
        });
      }
      return [];
    });
    return {
      posts: sound.filter(({ isDraft }) => !isDraft),
      drafts: sound.filter(({ isDraft }) => isDraft),
      refused: diagnostics.flatMap(({ file, severity }) => (file && severity === "error" ? file : [])),
      diagnostics,
    };
  };
}
