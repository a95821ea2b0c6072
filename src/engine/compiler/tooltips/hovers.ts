// Gets hovers from the language server, so that a tooltip is exactly what an editor shows.

import { getOrCreate } from "../../../base/get-or-create.ts";
import { firstEndingAfter, linesOf } from "../../../base/text/spans.ts";
import { packageNameOf } from "../../dependencies/packages.ts";
import type { Tooltip } from "../../model/annotations.ts";
import type { Name } from "../../model/syntax.ts";
import type { Connection } from "../process/connection.ts";
import { uriOf } from "../process/documents.ts";
import type { PlacedFile } from "../project/layout.ts";

interface Answer {
  readonly contents: { readonly value: string };
  readonly canIncreaseVerbosity?: boolean;
}

/** Names of one file that have equal hovers share one object. */
export interface Hover {
  readonly tooltip: Tooltip;
  readonly canExpand: boolean;
}

export interface Hoverer {
  /** At verbosity 1, a named type is written out as its members. */
  ask(names: readonly Name[], verbosity?: 0 | 1): Promise<(Hover | undefined)[]>;
}

/** Limits the compiler's memory for one very long post. */
const MOST_AT_ONCE = 4000;

export function createHoverer(
  lsp: Connection,
  file: PlacedFile,
  scrub: (text: string) => string,
  isLarge = false,
): Hoverer {
  const lines = linesOf(file.text);
  const textDocument = JSON.stringify({ uri: uriOf(file.path) });
  const [expandable, closed] = [new Map<string, Hover | undefined>(), new Map<string, Hover | undefined>()];
  const hoverOf = (markdown: string, canExpand: boolean): Hover | undefined =>
    getOrCreate(canExpand ? expandable : closed, markdown, () => {
      const tooltip = tooltipOf(markdown, scrub);
      return tooltip && { tooltip, canExpand };
    });
  // The server can fail on one odd name, which then has no tooltip in an editor either.
  const keep = (answer?: Answer | null): Hover | undefined =>
    answer ? hoverOf(answer.contents.value, answer.canIncreaseVerbosity ?? false) : undefined;
  const ask: Hoverer["ask"] = async (names, verbosity = 0) => {
    const params = ({ start }: Name): string => {
      const at = file.positionOf(start);
      const line = firstEndingAfter(lines, at - 1);
      const position = `{"line":${line},"character":${at - (lines[line]?.start ?? 0)}}`;
      return `{"textDocument":${textDocument},"position":${position}${verbosity ? ',"verbosityLevel":1' : ""}}`;
    };
    const request = { method: "textDocument/hover", params, keep };
    // Hovers that overlap go to separate checkers, and each would work out the library's types for itself.
    if (isLarge) return lsp.requestInTurn(names, request);
    const hovers: (Hover | undefined)[] = [];
    for (let at = 0; at < names.length; at += MOST_AT_ONCE)
      hovers.push(...(await lsp.requestAll(names.slice(at, at + MOST_AT_ONCE), request)));
    return hovers;
  };
  return { ask };
}

/** The type that a signature declares, or that a variable, a parameter or a property has. */
export function typeNameIn(signature: string): string {
  const declared =
    /^(?:\(alias\) )?(?:\(local class\)|interface|type|(?:abstract )?class|(?:const )?enum) (?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)/u;
  const held =
    /^(?:\(alias\) )?(?:const|let|var|\((?:parameter|property)\)) [^:(]+: (?:readonly )?([\p{ID_Continue}$]+)(?:<.*>)?(?:\[\])?(?: \| (?:null|undefined))*$/u;
  return (declared.exec(signature) ?? held.exec(signature))?.[1] ?? "";
}

/** A module that no import names directly, such as Zod's `z`, is printed as a relative path into node_modules. */
function withPackageNames(signature: string): string {
  if (!signature.includes("node_modules/")) return signature;
  return signature.replace(
    /(module |import\()"[^"]*node_modules\/(?:@types\/)?([^"]*)"/g,
    (_, lead: string, path: string) => {
      const name =
        lead === "module " ? packageNameOf(path) : path.replace(/(?:\/index)?(?:\.d)?(?:\.[cm]?[jt]s)?$/, "");
      return `${lead}"${name}"`;
    },
  );
}

function tooltipOf(markdown: string, scrub: (text: string) => string): Tooltip | undefined {
  const match = /^\s*(`{3,})\w*\n([\s\S]*?)\n\1(?:\n|$)/.exec(markdown);
  if (!match?.[2]) return undefined;
  const signature = withPackageNames(scrub(match[2]));
  const docs = markdown.slice(match[0].length);
  if (!docs) return { signature, docs };
  // `{@link}` arrives as a link to a file on the author's disk.
  const unlinked = docs.replace(/\[((?:[^\]\n]|\](?!\())*)\]\((?:file|bundled):[^\s]*?(?:#[\d,L-]+)?\)/g, "$1");
  return { signature, docs: scrub(unlinked.replace(/\r\n?/g, "\n").trim()) };
}
