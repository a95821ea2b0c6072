// Asks the language server for the very text that an editor shows on each name.
import { firstIndex, linesOf, textOf } from "../post/spans.ts";
import type { Name } from "../post/syntax.ts";
import type { Connection } from "./connection.ts";
import { uriOf } from "./documents.ts";
import type { PlacedFile } from "./layout.ts";
import type { Tooltip } from "./types.ts";

export interface Hover {
  readonly contents: { readonly value: string };
  readonly canIncreaseVerbosity?: boolean;
}

/** Gives a function that asks about one name of `file`. At verbosity 1, a named type is written out as its members. */
export function hoverer(
  lsp: Connection,
  file: PlacedFile,
  text: string,
): (name: Name, verbosityLevel?: 1) => Promise<Hover | null> {
  const lines = linesOf(textOf(text, file));
  const textDocument = { uri: uriOf(file.path) };
  return ({ start }, verbosityLevel) => {
    const line = firstIndex(lines, ({ end }) => end >= start - file.start);
    const position = { line, character: start - file.start - (lines[line]?.start ?? 0) };
    // The server can fail on one odd name, which then has no tooltip in an editor either.
    return lsp
      .request<Hover | null>("textDocument/hover", { textDocument, position, verbosityLevel })
      .catch(() => null);
  };
}

/** The type that a signature declares, or that a variable, a parameter or a property has. */
export function typeNameIn(signature: string): string {
  const declared =
    /^(?:\(alias\) )?(?:\(local class\)|interface|type|(?:abstract )?class|(?:const )?enum) (?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)/u;
  const held =
    /^(?:\(alias\) )?(?:const|let|var|\((?:parameter|property)\)) [^:(]+: (?:readonly )?([\p{ID_Continue}$]+)(?:<.*>)?(?:\[\])?(?: \| (?:null|undefined))*$/u;
  return (declared.exec(signature) ?? held.exec(signature))?.[1] ?? "";
}

export function readHover({ contents }: Hover, scrub: (text: string) => string): Tooltip | undefined {
  const [, , signature, docs = ""] = /^\s*(`{3,})\w*\n([\s\S]*?)\n\1(?:\n([\s\S]*))?$/.exec(contents.value) ?? [];
  if (!signature) return undefined;
  // `{@link}` arrives as a link to a file on the author's disk.
  const unlinked = docs.replace(/\[((?:[^\]\n]|\](?!\())*)\]\((?:file|bundled):[^\s]*?(?:#[\d,L-]+)?\)/g, "$1");
  return { signature: scrub(signature), docs: scrub(unlinked.replace(/\r\n?/g, "\n").trim()) };
}
