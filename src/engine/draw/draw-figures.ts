// Combines a document's code with its tooltips and results into figures.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import type { Block, Code, Part, Request } from "../model/code.ts";
import { emitsOf } from "../model/code.ts";
import type { Facts } from "../model/facts.ts";
import type { Figure, InlineFigure } from "../model/figures.ts";
import { comparisonFigures } from "./comparison.ts";
import { inlineFigure } from "./inline-figures.ts";
import { Listings } from "./listings.ts";
import { emitListing } from "./plain-listing.ts";

export interface Drawing {
  /** For each slot of the document. */
  readonly figures: readonly (readonly Figure[])[];
  /** For each of the document's inlines. */
  readonly inlines: readonly InlineFigure[];
  /** The part of the code that each figure shows. */
  readonly parts: ReadonlyMap<Figure, Part>;
}

export async function drawFigures(code: Code, facts: Facts, problems: Problem[]): Promise<Drawing> {
  const { annotations, results, interactive } = facts;
  const listings = new Listings(code, facts);

  async function figuresOf(part: Part): Promise<Figure | readonly Figure[] | undefined> {
    switch (part.kind) {
      case "code":
        return listings.ofBlock(part.program, part.block, problems);
      case "fence":
        return listings.ofFence(part, problems);
      case "result":
        return results.get(part.request);
      case "emit":
        return emitListing(annotations.get(code.script)?.emits?.[emitsOf(code).indexOf(part)] ?? "", part.form);
      case "comparison":
        return comparisonFigures(part, code, facts, problems);
      case "demo": {
        const file = interactive?.demos.get(part.block);
        return file && { kind: "demo", file, title: part.block.title };
      }
      case "raw":
        return { kind: "raw", text: part.text.text, source: part.text };
      case "tab":
        return { kind: "opening", frame: "tab", label: part.label, group: part.group };
      case "tab-end":
        return { kind: "closing" };
    }
  }

  const figures: Figure[][] = [];
  const parts = new Map<Figure, Part>();
  for (const slot of code.slots) {
    const own: Figure[] = [];
    for (const part of slot) {
      const subject = editedSubjectOf(part);
      const editKey = subject && interactive?.editing?.keys.get(subject);
      for (const figure of [(await figuresOf(part)) ?? []].flat()) {
        // A copy, since two parts may show one result.
        const shown = { ...figure, origin: originOfPart(part, code), ...(editKey && { editKey }) };
        own.push(shown);
        parts.set(shown, part);
      }
    }
    figures.push(own);
  }
  return {
    figures,
    parts,
    inlines: code.inlines.map((inline) => inlineFigure(inline, code, facts, listings, problems)),
  };
}

/** What the editor would replace when it runs. It has one set of options, and lists no tests. */
function editedSubjectOf(part: Part): Block | Request | undefined {
  if (part.kind === "result") return part.request.kind === "tests" ? undefined : part.request;
  return (part.kind === "code" || part.kind === "demo") && !part.block.comparison ? part.block : undefined;
}

function originOfPart(part: Part, { script }: Code): number | undefined {
  if (part.kind === "fence") return part.origin.start;
  if (part.kind === "raw") return originOf(part.text, 0);
  if (part.kind === "result") return originOf(script.source, part.request.start);
  if (!("block" in part)) return undefined;
  const { source, includedPath } = part.kind === "code" ? part.program : script;
  return includedPath ? undefined : originOf(source, (part.kind === "emit" ? part.command : part.block).start);
}
