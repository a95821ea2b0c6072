// Compares `code/` with `_posts/`, and decides what may be built, kept or removed.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { postKey } from "../../document/names.ts";
import type { Source, Sources } from "../sources/find-sources.ts";
import { FORMAT, type Stamp, type Trailer } from "./trailer.ts";

export interface Planned extends Source {
  readonly state: "missing" | "stale" | "current" | "frozen";
  readonly trailer?: Trailer;
}

export interface Orphan {
  readonly output: string;
  readonly trailer: Trailer;
}

export interface Plan {
  readonly posts: readonly Planned[];
  readonly orphans: readonly Orphan[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ExistingPosts {
  /** All files under `_posts/`. */
  readonly files: readonly string[];
  stampOf(file: string): Stamp | undefined;
  stateOf(trailer: Trailer): Planned["state"];
}

const POST = /\.(?:html?|md|markdown|mkdown|mkdn|mkd)$/i;
const FORCE = "Move the edit into the source. Then `tsblog build --force` replaces or removes this file.";

export function planBuild(sources: Sources, existing: ExistingPosts, force: boolean): Plan {
  const diagnostics: Diagnostic[] = [];
  const orphans: Orphan[] = [];
  const wanted = new Map(sources.posts.map((source) => [postKey(source.output), source]));
  const blocked = new Set<Source>();
  const stamps = new Map<Source, Stamp>();
  for (const file of existing.files.filter((name) => POST.test(name))) {
    const source = wanted.get(postKey(file));
    const refuse = (diagnostic: Diagnostic): void => {
      diagnostics.push(diagnostic);
      if (source) blocked.add(source);
    };
    let stamp: Stamp | undefined;
    try {
      stamp = file.endsWith(".html") ? existing.stampOf(file) : undefined;
    } catch (thrown) {
      if (source) refuse(fileError(file, "read", thrown));
      continue;
    }
    const { trailer } = stamp ?? {};
    const isWanted = source?.output.normalize() === file.normalize();
    const isOurs =
      stamp && (trailer?.post?.normalize() === file.normalize() || (isWanted && (!stamp.isEdited || !trailer)));
    if (!stamp || !isOurs) {
      if (source) refuse(clash(source, file));
    } else if (trailer && trailer.format > FORMAT) {
      refuse({
        severity: "error",
        code: "newer-format",
        file,
        message: "A newer tsblog wrote this post.",
        remedy: "Upgrade tsblog.",
      });
    } else if (
      !isWanted &&
      sources.refused.some((path) => `${trailer?.source}/`.normalize().startsWith(`${path.normalize()}/`))
    ) {
      // Its source exists but has an error, so the old post is kept.
    } else if (stamp.isEdited && !force) {
      refuse({
        severity: "error",
        code: "edited-post",
        file,
        message: `This post has been edited since it was generated from ${trailer?.source ?? source?.file}.`,
        remedy: FORCE,
      });
    } else if (source && isWanted) stamps.set(source, stamp);
    else if (trailer) orphans.push({ output: file, trailer });
  }
  const posts = sources.posts.flatMap((source): Planned[] => {
    if (blocked.has(source)) return [];
    const stamp = stamps.get(source);
    const trailer = stamp?.trailer;
    const isComparable = trailer && !stamp.isEdited && trailer.source.normalize() === source.file.normalize();
    return [{ ...source, trailer, state: isComparable ? existing.stateOf(trailer) : stamp ? "stale" : "missing" }];
  });
  return { posts, orphans, diagnostics };
}

export function clash(source: Source, file: string): Diagnostic {
  const message = `This post would clash with ${file}, which tsblog did not write and never replaces.`;
  return {
    severity: "error",
    code: "post-clash",
    file: source.file,
    message,
    remedy: "Rename one of the two, or delete the other yourself.",
  };
}
