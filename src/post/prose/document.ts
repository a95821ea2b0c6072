// Parses all of a post's prose as one Markdown document, so that footnotes and link references reach across code.
import type { Token } from "markdown-it";
import { errorAt, type Problem } from "../../diagnostics/diagnostic.ts";
import { atOrigin, joinMapped, type MappedText } from "../mapped-text.ts";
import type { Prose } from "../separators.ts";
import { linesOf } from "../spans.ts";
import type { Part } from "../types.ts";
import { type Fence, findFences } from "./fences.ts";
import { shieldLiquid } from "./liquid.ts";
import { createMarkdown } from "./markdown.ts";

export interface Document {
  readonly tokens: Token[];
  readonly fences: readonly Fence[];
  readonly liquid: readonly MappedText[];
  /** The text that was parsed, whose lines the tokens count. */
  readonly text: MappedText;
}

const markdown = createMarkdown();

/** A word that `text` lacks, from which placeholders are made. */
export function nonceFor(text: string): string {
  const lower = text.toLowerCase();
  let nonce = "tsbq";
  for (let attempt = 0; lower.includes(nonce); attempt++) nonce = `tsb${attempt}q`;
  return nonce;
}

export function parseDocument(prose: MappedText, nonce: string): Document {
  const { shielded, pieces } = shieldLiquid(prose, nonce, markdown);
  const tokens = markdown.parse(shielded.text, {});
  return { tokens, fences: findFences(tokens, shielded), liquid: pieces, text: shielded };
}

/** For a script: a paragraph stands in for each run of parts between its pieces of prose, and becomes their slot. */
export function weaveDocument(
  parts: readonly (Part | Prose)[],
  nonce: string,
  slots: Map<Token, readonly Part[]>,
  problems: Problem[],
): Document {
  const runs = new Map<string, Part[]>();
  const pieces: (MappedText | string)[] = [];
  for (const part of parts) {
    const last = pieces.at(-1);
    if (part.kind === "prose") pieces.push(part.text);
    else if (typeof last === "string") runs.get(last)?.push(part);
    else {
      const marker = `${nonce}slot${runs.size}x`;
      runs.set(marker, [part]);
      pieces.push(marker);
    }
  }
  const document = parseDocument(joinMapped(pieces, "\n\n"), nonce);
  const tokens = document.tokens.filter((token, index, all) => {
    const neighbour =
      token.type === "paragraph_open" ? all[index + 1] : token.type === "paragraph_close" ? all[index - 1] : token;
    const run = neighbour && runs.get(neighbour.content);
    if (run && token === neighbour) slots.set(token, run);
    else if (token.nesting === 0 && token.content.includes(`${nonce}slot`))
      problems.push(unclosed(token, document.text));
    return !run || token === neighbour;
  });
  for (const piece of document.liquid) {
    if (!piece.text.includes(`${nonce}slot`)) continue;
    const span = atOrigin(piece, { start: 0, end: piece.text.indexOf("%}") + 2 });
    problems.push(
      errorAt(span, "This Liquid block is still open where the prose ends.", "Close it in the same comment."),
    );
  }
  return { ...document, tokens };
}

function unclosed(token: Token, document: MappedText): Problem {
  const line = linesOf(document.text)[token.map?.[0] ?? 0] ?? { start: 0, end: 0 };
  const what = token.type === "fence" ? "fence" : "HTML";
  return errorAt(
    atOrigin(document, line),
    `This ${what} is still open where the prose ends.`,
    "Close it in the same comment.",
  );
}
