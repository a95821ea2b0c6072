// What GitHub will have after the push, as the checks in this folder need to know it.
import { posix } from "node:path";
import type { Planned } from "../../../blog/freshness/plan.ts";
import type { Git } from "../../../blog/repository/git.ts";
import type { Workflow } from "../../../blog/repository/workflows.ts";
import type { Site } from "../../../jekyll/types.ts";
import { foldCase } from "../../check/link-targets.ts";
import type { Change } from "../changes.ts";

export interface PendingPush {
  readonly git: Git;
  readonly site: Site;
  readonly posts: readonly Planned[];
  readonly changes: readonly Change[];
  readonly committed: CommittedFiles;
  readonly workflows: readonly Workflow[];
}

const MODES = { link: "120000", submodule: "160000" } as const;

/** The files of the whole repository once the changes are committed. Paths are relative to the blog's root. */
export class CommittedFiles {
  readonly #prefix: string;
  /** git's mode for each file, by its path from the top. It is empty for a file that is not staged yet. */
  readonly #modes = new Map<string, string>();
  readonly #folders = new Set(["."]);

  static async read(git: Git, prefix: string, changes: readonly Change[]): Promise<CommittedFiles> {
    return new CommittedFiles(prefix, await git.list("ls-files", "-z", "--stage", "--full-name", "--", ":/"), changes);
  }

  private constructor(prefix: string, index: readonly string[], changes: readonly Change[]) {
    this.#prefix = prefix;
    for (const entry of index) this.#modes.set(entry.slice(entry.indexOf("\t") + 1).normalize(), entry.slice(0, 6));
    for (const { file, kind } of changes) {
      if (kind === "removed") this.#modes.delete(this.#fromTop(file));
      else if (!this.#modes.has(this.#fromTop(file))) this.#modes.set(this.#fromTop(file), "");
    }
    for (const file of this.#modes.keys()) for (const folder of foldersOf(file)) this.#folders.add(folder);
  }

  /** Whether a clone has this file or folder. What lies behind a committed link or submodule is taken on trust. */
  has(path: string): boolean {
    const full = this.#fromTop(path);
    return this.#folders.has(full) || [full, ...foldersOf(full)].some((each) => this.#modes.has(each));
  }

  /** The committed path that differs from this one only in letter case. */
  inOtherCase(path: string): string | undefined {
    const wanted = foldCase(this.#fromTop(path));
    const found = [...this.#modes.keys(), ...this.#folders].find((each) => foldCase(each) === wanted);
    return found && this.#fromRoot(found);
  }

  /** Of the files that git already tracks. */
  ofKind(kind: keyof typeof MODES): string[] {
    return [...this.#modes].flatMap(([file, mode]) => (mode === MODES[kind] ? this.#fromRoot(file) : []));
  }

  #fromTop(path: string): string {
    return posix.join(this.#prefix, path).replace(/\/$/, "").normalize();
  }

  #fromRoot(path: string): string {
    return posix.relative(`/${this.#prefix}`, `/${path}`);
  }
}

/** The folders above a relative path, the nearest first. */
export const foldersOf = (path: string): string[] =>
  path.lastIndexOf("/") > 0 ? [posix.dirname(path), ...foldersOf(posix.dirname(path))] : [];

/** The files that `tsblog check` reads for a post. A frozen post is not run again, so it needs only its source. */
export const filesNeededBy = ({ file, state, trailer }: Planned): string[] =>
  state === "frozen" || !trailer ? [file] : [file, ...trailer.inputs, ...trailer.tsconfigs];
