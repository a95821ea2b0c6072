// Gathers what the editor needs for a post: its programs, its helpers, and a pack of types for each package.
import { getOrCreate } from "../../../base/get-or-create.ts";
import { digest } from "../../../base/text/digest.ts";
import { place } from "../../compiler/project/layout.ts";
import type { Request } from "../../model/code.ts";
import {
  EDITOR_FORMAT,
  type StoredFile,
  type StoredModules,
  type StoredPost,
  type StoredProgram,
} from "../program/stored.ts";
import type { ProgramInProject } from "../types.ts";
import { type CollectedFile, collectTypes } from "./collect-types.ts";
import { storedText } from "./stored-blocks.ts";
import type { Package, VirtualPaths } from "./virtual-paths.ts";

export interface TypesPack {
  readonly package: Package;
  /** Follows from the content, so that posts which need the same files share one pack. */
  readonly name: string;
  readonly text: string;
}

export class EditorData {
  readonly #paths: VirtualPaths;
  readonly #programs: StoredProgram[] = [];
  /** The blog's own files are under `undefined`. */
  readonly #files = new Map<Package | undefined, Map<string, StoredFile>>();

  constructor(paths: VirtualPaths) {
    this.#paths = paths;
  }

  /** Returns the program's number in the stored post. */
  async add(subject: ProgramInProject, requests: readonly Request[], modules: StoredModules): Promise<number> {
    const paths = this.#paths;
    const { files, ambient, options } = await collectTypes(subject);
    const own = place(subject.program, subject.postPath, subject.index).files;
    for (const [path, file] of files) {
      if (own.some((each) => each.path === path)) continue;
      const holder = getOrCreate(this.#files, paths.packageOf(path), () => new Map());
      holder.set(paths.of(path), { text: file.text, ...this.#links(file) });
    }
    const program: StoredProgram = {
      ...storedText(subject.program, requests),
      files: own.map(({ path, name }) => ({ path: paths.of(path), name, ...this.#links(files.get(path)) })),
      ambient: ambient.map((path) => paths.of(path)).sort(),
      options,
      modules,
    };
    return this.#programs.push(program) - 1;
  }

  finish(): { text: string; packs: TypesPack[] } {
    const packs = [...this.#files].flatMap(([own, files]): TypesPack[] => {
      if (!own) return [];
      const text = JSON.stringify(sorted(files));
      const stem = own.name.replace(/^@/, "").replace(/[^\w-]+/g, "-");
      return [{ package: own, name: `${stem.replace(/^[_-]+/, "")}-${digest(text)}.json`, text }];
    });
    const post: StoredPost = {
      format: EDITOR_FORMAT,
      programs: this.#programs,
      files: sorted(this.#files.get(undefined) ?? new Map()),
      packs: [...new Set(packs.map(({ name }) => name))].sort(),
    };
    return { text: JSON.stringify(post), packs };
  }

  #links(file: CollectedFile | undefined): Omit<StoredFile, "text"> {
    const imports = new Map([...(file?.imports ?? [])].map(([key, target]) => [key, this.#paths.of(target)]));
    return { imports: imports.size > 0 ? sorted(imports) : undefined, isCommonJs: file?.isCommonJs };
  }
}

const sorted = <T>(map: ReadonlyMap<string, T>): Record<string, T> =>
  Object.fromEntries([...map].sort(([a], [b]) => (a < b ? -1 : 1)));
