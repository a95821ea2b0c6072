// Asks the language server for the very text that an editor shows on each name.
import { firstIndex, linesOf, textOf } from "../post/spans.ts";
import type { Name } from "../post/syntax.ts";
import { remembered } from "../remembered.ts";
import type { Connection } from "./connection.ts";
import { uriOf } from "./documents.ts";
import type { PlacedFile } from "./layout.ts";
import type { Tooltip } from "./types.ts";

interface Hover {
  readonly contents: { readonly value: string };
  readonly canIncreaseVerbosity?: boolean;
}

export interface HoverContext {
  readonly lsp: Connection;
  readonly text: string;
  readonly scrub: (text: string) => string;
  /** Types declared in the post or its helpers. A tooltip on one, or on a value of one, can be expanded. */
  readonly localTypes: ReadonlySet<string>;
}

/** Bounds what waits in memory for one very long post. */
const MOST_AT_ONCE = 4000;

/** Gives a tooltip or nothing for each name. Equal text may expand differently, so `symbols` tell names apart. */
export async function tooltipsOf(
  file: PlacedFile,
  names: readonly Name[],
  symbols: Promise<readonly (string | undefined)[]>,
  context: HoverContext,
): Promise<(Tooltip | undefined)[]> {
  const lines = linesOf(textOf(context.text, file));
  const textDocument = { uri: uriOf(file.path) };
  const hover = ({ start }: Name, verbosityLevel?: number): Promise<Hover | null> => {
    const line = firstIndex(lines, ({ end }) => end >= start - file.start);
    const position = { line, character: start - file.start - (lines[line]?.start ?? 0) };
    // The server can fail on one odd name, which then has no tooltip in an editor either.
    return context.lsp
      .request<Hover | null>("textDocument/hover", { textDocument, position, verbosityLevel })
      .catch(() => null);
  };
  const hovers: (Hover | null)[] = [];
  for (let at = 0; at < names.length; at += MOST_AT_ONCE) {
    hovers.push(...(await Promise.all(names.slice(at, at + MOST_AT_ONCE).map((name) => hover(name)))));
  }
  const keys = await symbols;
  const plain = new Map<string, Tooltip | undefined>();
  const expanded = new Map<string, Promise<Tooltip>>();
  const tooltips = hovers.map((answer, index) => {
    if (!answer?.contents.value) return undefined;
    const tooltip = remembered(plain, answer.contents.value, () => readHover(answer, context.scrub));
    if (!tooltip || !answer.canIncreaseVerbosity) return tooltip;
    if (!context.localTypes.has(typeNameIn(tooltip.signature))) return tooltip;
    return remembered(expanded, `${keys[index]} ${answer.contents.value}`, async () => {
      const fuller = await hover(names[index] as Name, 1);
      const signature = fuller && readHover(fuller, context.scrub)?.signature;
      return signature && signature !== tooltip.signature ? { ...tooltip, expanded: signature } : tooltip;
    });
  });
  return Promise.all(tooltips);
}

/** The type that a signature declares, or that a variable, a parameter or a property has. */
function typeNameIn(signature: string): string {
  const declared =
    /^(?:\(alias\) )?(?:\(local class\)|interface|type|(?:abstract )?class|(?:const )?enum) (?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)/u;
  const held =
    /^(?:\(alias\) )?(?:const|let|var|\((?:parameter|property)\)) [^:(]+: (?:readonly )?([\p{ID_Continue}$]+)(?:<.*>)?(?:\[\])?(?: \| (?:null|undefined))*$/u;
  return (declared.exec(signature) ?? held.exec(signature))?.[1] ?? "";
}

function readHover({ contents }: Hover, scrub: (text: string) => string): Tooltip | undefined {
  const [, , signature, docs = ""] = /^\s*(`{3,})\w*\n([\s\S]*?)\n\1(?:\n([\s\S]*))?$/.exec(contents.value) ?? [];
  if (!signature) return undefined;
  // `{@link}` arrives as a link to a file on the author's disk.
  const unlinked = docs.replace(/\[((?:[^\]\n]|\](?!\())*)\]\((?:file|bundled):[^\s]*?(?:#[\d,L-]+)?\)/g, "$1");
  return { signature: scrub(signature), docs: scrub(unlinked.replace(/\r\n?/g, "\n").trim()) };
}
