// The small project that a document's `file=` fences make. A later fence of the same name replaces a file from there
// on, so each version has a path of its own, and so has each file that imports it. Imports are pointed at those paths.

import { dirname, join, posix, resolve } from "node:path";
import { relativePath } from "../../../base/files/paths.ts";
import { candidatesFor } from "../../dependencies/texts.ts";
import type { Insertion, Program } from "../../model/code.ts";
import type { Import } from "../../model/syntax.ts";
import { VERSION_MARK, versionMark } from "../../model/version-marks.ts";

export interface ProjectFile {
  readonly name: string;
  /** Of its fence, in the author's file. */
  readonly origin: number;
  readonly program: Program;
}

/** The version of each file, by its name. */
type View = ReadonlyMap<string, ProjectFile>;

const EXTENSION = /\.\w+$/;
const CODE_EXTENSION = /\.(?:m?[jt]s|[jt]sx|json)$/;

export class FenceProject {
  /** Files that were linked again because something that they import was replaced. They are checked, and not shown. */
  readonly relinked: Program[] = [];
  readonly #files: readonly ProjectFile[];
  readonly #documentPath: string;
  readonly #codeOrigins: readonly number[];
  readonly #paths = new Map<string, string>();

  /** `files` are in the order of the document. `codeOrigins` are the places of the script's blocks. */
  constructor(files: readonly ProjectFile[], documentPath: string, codeOrigins: readonly number[]) {
    this.#files = files;
    this.#documentPath = documentPath;
    this.#codeOrigins = codeOrigins;
  }

  /** Links each file as its own fence shows it. Call it first. */
  shownPrograms(): Program[] {
    const views = this.#files.map((file) => this.#viewFrom(file));
    const paths = this.#files.map((file, index) => this.#pathOf(file, views[index] as View, true));
    return this.#files.map((file, index) => this.#linkFile(file, views[index] as View, paths[index] as string));
  }

  /** `placeOf` gives the place in the author's file from which an import at that offset sees the project. */
  linkScript(program: Program, placeOf: (offset: number) => number): Program {
    return this.#link(program, "", (offset) => this.#viewAt(placeOf(offset)));
  }

  /** Differs wherever the script would get another module for this specifier. It is missing for one outside the project. */
  versionAt(specifier: string, origin: number): string | undefined {
    const view = this.#viewAt(origin);
    const file = resolveIn(view, specifier, "");
    return file && this.#keyOf(file, view);
  }

  /** The latest version of each file, or its first if that is still to come. */
  #viewAt(origin: number): View {
    const [past, future] = [
      this.#files.filter((file) => file.origin <= origin),
      this.#files.filter((file) => file.origin > origin),
    ];
    return new Map([...future.toReversed(), ...past].map((file) => [file.name, file]));
  }

  /** Files that are shown one after another are one step, and see each other in any order. */
  #viewFrom(own: ProjectFile): View {
    let step: ProjectFile[] = [];
    for (const file of this.#files) {
      const since = step.at(-1)?.origin ?? file.origin;
      const isNewStep =
        step.some(({ name }) => name === file.name) || this.#codeOrigins.some((at) => since < at && at < file.origin);
      if (isNewStep && step.includes(own)) break;
      step = isNewStep ? [file] : [...step, file];
    }
    return this.#viewAt(step.at(-1)?.origin ?? 0);
  }

  #keyOf(file: ProjectFile, view: View): string {
    const reached = new Set([file]);
    for (const { name, program } of reached) {
      for (const { specifier } of program.files.flatMap(({ syntax }) => syntax.imports)) {
        const target = resolveIn(view, specifier, posix.dirname(name));
        if (target) reached.add(target);
      }
    }
    return [...reached].map((each) => this.#files.indexOf(each)).join();
  }

  #pathOf(file: ProjectFile, view: View, isShown = false): string {
    const key = this.#keyOf(file, view);
    const known = this.#paths.get(key);
    if (known) return known;
    const mark = versionMark(this.#documentPath, this.#files.indexOf(file), this.#paths.size);
    const path = resolve(dirname(this.#documentPath), file.name.replace(EXTENSION, `${mark}$&`));
    this.#paths.set(key, path);
    if (!isShown) {
      const linked = this.#linkFile(file, view, path);
      this.relinked.push({ ...linked, blocks: linked.blocks.map((block) => ({ ...block, isShown: false })) });
    }
    return path;
  }

  #linkFile({ name, program }: ProjectFile, view: View, path: string): Program {
    return { ...this.#link(program, posix.dirname(name), () => view), projectFile: { name, path }, isInProject: true };
  }

  #link(program: Program, folder: string, viewFor: (offset: number) => View): Program {
    const insertions: Insertion[] = [];
    const linked = (entry: Import): Import => {
      const { specifier, end } = entry;
      const view = viewFor(end ?? 0);
      const target = resolveIn(view, specifier, folder);
      if (!target || end === undefined) return entry;
      const projectPath = this.#pathOf(target, view);
      const namesFile =
        posix.join(folder, specifier).replace(CODE_EXTENSION, "") === target.name.replace(EXTENSION, "");
      const extension = (namesFile && CODE_EXTENSION.exec(specifier)?.[0]) || "";
      const text =
        (namesFile ? "" : specifier.endsWith("/") ? "index" : "/index") + VERSION_MARK.exec(projectPath)?.[0];
      insertions.push({ at: end - extension.length, text });
      return {
        ...entry,
        specifier: specifier.slice(0, specifier.length - extension.length) + text + extension,
        projectPath,
      };
    };
    const files = program.files.map((file) => ({
      ...file,
      syntax: { ...file.syntax, imports: file.syntax.imports.map(linked) },
    }));
    if (insertions.length === 0) return program;
    return { ...program, files, isInProject: true, insertions: [...(program.insertions ?? []), ...insertions] };
  }
}

function resolveIn(view: View, specifier: string, folder: string): ProjectFile | undefined {
  // Any folder will do for working out the names, as long as `..` does not reach its top.
  const top = resolve("/a/b/c/d/e");
  return candidatesFor(specifier, join(top, folder)).flatMap((path) => view.get(relativePath(top, path)) ?? [])[0];
}
