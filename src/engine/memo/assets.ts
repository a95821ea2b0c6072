// The results and the interactive parts of a memo. Their files are kept by the caller, and only named here.

import { imageFile } from "../draw/html/results.ts";
import type { Block, Code, Request } from "../model/code.ts";
import { codeBlocksOf, programsOf } from "../model/code.ts";
import type { Attachment, InteractiveParts } from "../model/figures.ts";
import type { Result } from "../model/results.ts";

/** Gives back a file that an earlier evaluation made. Returns nothing if it is gone. */
export type AssetReader = (name: string) => Uint8Array | undefined;

type Image = Extract<Result, { kind: "image" }>;
export type MemoResult = Exclude<Result, Image> | (Omit<Image, "base64"> & { readonly name: string }) | null;

export function storeResults({ requests }: Code, results: ReadonlyMap<Request, Result>): MemoResult[] {
  return requests.map((request) => {
    const result = results.get(request) ?? null;
    if (result?.kind !== "image") return result;
    return { kind: "image", extension: result.extension, alt: result.alt, name: imageFile(result).name };
  });
}

/** Returns nothing if an image is gone. */
export function restoreResults(
  { requests }: Code,
  stored: readonly MemoResult[],
  read: AssetReader,
): Map<Request, Result> | undefined {
  const results = new Map<Request, Result>();
  for (const [index, request] of requests.entries()) {
    const result = stored[index];
    if (result?.kind === "image") {
      const bytes = read(result.name);
      if (!bytes) return undefined;
      const { kind, extension, alt } = result;
      results.set(request, { kind, extension, alt, base64: Buffer.from(bytes).toString("base64") });
    } else if (result) results.set(request, result);
  }
  return results;
}

/** Blocks and requests are told by their index among all of them. */
export interface StoredParts {
  readonly demos: readonly (readonly [number, string])[];
  readonly editing?: {
    readonly keys: readonly (readonly [number, string])[];
    readonly data: string;
    readonly moduleBundles: readonly string[];
    readonly typePacks: readonly string[];
  };
}

const subjectsIn = (code: Code): (Block | Request)[] => [...programsOf(code).flatMap(codeBlocksOf), ...code.requests];

export function storeParts(code: Code, { demos, editing }: InteractiveParts): StoredParts {
  const subjects = subjectsIn(code);
  return {
    demos: [...demos].map(([block, { name }]) => [subjects.indexOf(block), name]),
    editing: editing && {
      keys: [...editing.keys].map(([subject, key]) => [subjects.indexOf(subject), key]),
      data: editing.data.name,
      moduleBundles: editing.moduleBundles.map(({ name }) => name),
      typePacks: editing.typePacks.map(({ name }) => name),
    },
  };
}

/** Returns nothing if a file is gone. */
export function restoreParts(
  code: Code,
  { demos, editing }: StoredParts,
  read: AssetReader,
): InteractiveParts | undefined {
  const subjects = subjectsIn(code);
  let isWhole = true;
  const file = (name: string): Attachment => {
    const bytes = read(name);
    isWhole &&= bytes !== undefined;
    return { name, bytes: bytes ?? new Uint8Array() };
  };
  const parts: InteractiveParts = {
    demos: new Map(demos.map(([at, name]) => [subjects[at] as Block, file(name)])),
    editing: editing && {
      keys: new Map(editing.keys.map(([at, key]) => [subjects[at] as Block | Request, key])),
      data: file(editing.data),
      moduleBundles: editing.moduleBundles.map(file),
      typePacks: editing.typePacks.map(file),
    },
  };
  return isWhole ? parts : undefined;
}
