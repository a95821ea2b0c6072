// Reads a block as the post shows it, so that the editor can open looking the same.
import type { Token, TokenKind } from "../../../base/highlight/token.ts";

export interface PublishedLine {
  /** With offsets in the line. */
  readonly tokens: readonly Token[];
  /** Those of marks such as `tsb-highlight`. */
  readonly classes: string;
  /** What was filled in after `//=>`. */
  readonly value?: string;
  readonly notes: HTMLElement[];
}

/** One for each line of `code`, which lacks the removed lines unless the post needs them to build. */
export function publishedLines(pre: HTMLElement, code: string): PublishedLine[] {
  const lines: PublishedLine[] = [];
  for (const part of pre.querySelectorAll<HTMLElement>("code > span, .tsb-note")) {
    if (part.matches(".tsb-note")) lines.at(-1)?.notes.push(part.cloneNode(true) as HTMLElement);
    else
      lines.push({
        tokens: tokensIn(part),
        classes: part.className,
        value: part.querySelector("samp")?.textContent.trim(),
        notes: [],
      });
  }
  return lines.length > code.split("\n").length
    ? lines.filter(({ classes }) => !classes.includes("tsb-removed"))
    : lines;
}

function tokensIn(line: HTMLElement): Token[] {
  const tokens: Token[] = [];
  const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let start = 0, text = texts.nextNode(); text; text = texts.nextNode()) {
    const end = start + (text.nodeValue?.length ?? 0);
    const kind = /(?<![\w-])[kscnftv](?![\w-])/.exec(text.parentElement?.className ?? "")?.[0];
    if (kind) tokens.push({ start, end, kind: kind as TokenKind });
    start = end;
  }
  return tokens;
}

/** The number of the block's first line, if its lines are numbered. */
export function firstLineNumber(block: HTMLElement): number | undefined {
  if (!block.matches(".tsb-numbered")) return undefined;
  return Number(/--n:\s*(\d+)/.exec(block.getAttribute("style") ?? "")?.[1] ?? 0) + 1;
}

/** Copies the measures that a theme may have changed. Call it while `pre` is still shown. */
export function copyMetrics(pre: HTMLElement, editor: HTMLElement): void {
  const { fontFamily, fontSize, lineHeight, paddingTop, paddingBottom } = getComputedStyle(pre);
  Object.assign(editor.style, { fontFamily, fontSize, lineHeight });
  editor.style.setProperty("--tsb-padding", `${paddingTop} 0 ${paddingBottom}`);
}
