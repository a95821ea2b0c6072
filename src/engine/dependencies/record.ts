// The one record of what a document's figures were made from. Whoever asks "is this stale?" compares two of these.

/** Plain JSON. Paths are from the root, with forward slashes, and composed (NFC) however the disk spells them. */
export interface Dependencies {
  /** Of tsblog, which pins the compiler's. */
  readonly version: string;
  /** The hash of each file that was read or folder that was listed, or `MISSING` for one that was looked for in vain. */
  readonly files: Readonly<Record<string, string>>;
  /** The hash of each one's settings. */
  readonly tsconfigs: Readonly<Record<string, string>>;
  /** The hash of the other facts that decide how code compiles: declaration files, and each package.json's scope. */
  readonly project: string;
  /** By name, or by the path of its folder if the document's own folder does not lead to it. */
  readonly packages: Readonly<Record<string, PackageState>>;
  /** The versions of the packages that only other packages loaded. */
  readonly indirect: Readonly<Record<string, string>>;
}

export interface PackageState {
  /** `NOT_INSTALLED` for one that was looked for in vain. */
  readonly version: string;
  /** Of its files, and of those of the packages that it loaded. */
  readonly hash?: string;
}

export const MISSING = "missing";
export const NOT_INSTALLED = "none";
/** Stands for something that changed while it was in use. It equals no real hash, so the document stays stale. */
export const CHANGED = "changed";

export interface Change {
  readonly kind: "tsblog" | "file" | "tsconfig" | "project" | "package";
  /** A path, or a package's name. */
  readonly name: string;
  /** For a message, such as `zod 3.25.0 → 4.6.7`. */
  readonly text: string;
}

export function changesBetween(before: Dependencies, after: Dependencies): Change[] {
  const changes: Change[] = [];
  if (before.version !== after.version)
    changes.push({ kind: "tsblog", name: "tsblog", text: `tsblog ${before.version} → ${after.version}` });
  for (const [kind, old, now] of [
    ["file", before.files, after.files],
    ["tsconfig", before.tsconfigs, after.tsconfigs],
  ] as const) {
    for (const name of Object.keys({ ...old, ...now })) {
      const [from = MISSING, to = MISSING] = [old[name], now[name]];
      const verb = from === MISSING ? "was added" : to === MISSING ? "was removed" : "changed";
      if (from !== to) changes.push({ kind, name, text: `${name} ${verb}` });
    }
  }
  if (before.project !== after.project)
    changes.push({ kind: "project", name: "", text: "a package.json or the set of declaration files changed" });
  const upgraded = Object.entries(before.indirect).flatMap(([name, version]) => {
    const now = after.indirect[name] ?? NOT_INSTALLED;
    return now === version ? [] : `${name} ${version} → ${now}`;
  });
  for (const [name, old] of Object.entries(before.packages)) {
    const now = after.packages[name] ?? old;
    const patched = upgraded.join(", ") || `${name} ${old.version} has other files`;
    if (old.version !== now.version)
      changes.push({ kind: "package", name, text: `${name} ${old.version} → ${now.version}` });
    else if (old.hash !== now.hash) changes.push({ kind: "package", name, text: patched });
  }
  return changes;
}

/** With its keys in order, so that equal records are equal as JSON. */
export const sortedRecord = <T>(entries: Iterable<readonly [string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
