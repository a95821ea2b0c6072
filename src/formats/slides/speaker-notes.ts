// Takes a slide's speaker notes out of its content.
import type { Token } from "markdown-it";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { copyToken, sourceOf } from "../../document/prose/tokens.ts";

/** Where a note starts in the author's file, and how far it reaches. */
export interface NoteLabel {
  readonly at: Span;
  readonly takesRest: boolean;
}

export interface NotesApart {
  readonly content: Token[];
  readonly notes: Token[];
  readonly labels: NoteLabel[];
}

const LABEL = /^(notes?):\s*/i;
/** Further down a paragraph, a lower-case `note:` may be only where a sentence wraps. */
const LATER_LABEL = /^Notes?:/;

/** The index of the child that opens a line with a label. Escaped or emphasised, it is no label. */
function labelIn({ children, content }: Token, isTopLevel: boolean): number {
  return (children ?? []).findIndex((child, index, all) => {
    if (child.type !== "text" || child.level > 0) return false;
    if (index === 0) return isTopLevel && LABEL.test(child.content) && LABEL.test(content);
    return /break$/.test(all[index - 1]?.type ?? "") && LATER_LABEL.test(child.content) && /\n\s*Notes?:/.test(content);
  });
}

const closerOf = (open: Token): Token =>
  copyToken(open, { type: open.type.replace(/open$/, "close"), nesting: -1, attrs: null });

function withoutEmptyElements(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of tokens) {
    if (token.nesting < 0 && kept.at(-1)?.nesting === 1 && !/^t[dh]$/.test(token.tag)) kept.pop();
    else kept.push(token);
  }
  return kept;
}

/** `Note: words` takes its paragraph. `Notes:`, or `Note:` alone on its line, takes the rest of the slide, as in reveal.js. */
export function withNotesApart(tokens: readonly Token[]): NotesApart {
  const apart: NotesApart = { content: [], notes: [], labels: [] };
  const open: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.nesting > 0) open.push(token);
    else if (token.nesting < 0) open.pop();
    const paragraph = open.at(-1);
    const isProse = token.type === "inline" && paragraph?.tag === "p" && !open.some(({ tag }) => tag === "blockquote");
    const at = isProse ? labelIn(token, open.length === 1) : -1;
    const [labelled, ...after] = at < 0 ? [] : (token.children ?? []).slice(at);
    if (!paragraph || !labelled) {
      apart.content.push(token);
      continue;
    }
    const words = labelled.content.replace(LABEL, "");
    const isAlone = !words && (!after[0] || /break$/.test(after[0].type));
    const takesRest = isAlone || /^notes/i.test(labelled.content);
    apart.labels.push({ at: placeOfLabel(token, at === 0), takesRest });
    const said = isAlone ? after.slice(1) : [copyToken(labelled, { content: words }), ...after];
    const shown = copyToken(paragraph, { hidden: false });
    if (said.length > 0) apart.notes.push(shown, copyToken(token, { children: said }), closerOf(shown));
    if (at > 0) apart.content.push(copyToken(token, { children: token.children?.slice(0, at - 1) }));
    else {
      // The whole paragraph has left.
      apart.content.pop();
      open.pop();
      index++;
    }
    if (!takesRest) continue;
    apart.content.push(...open.map(closerOf).reverse());
    apart.notes.push(...withoutEmptyElements([...open, ...tokens.slice(index + 1)]));
    break;
  }
  return apart;
}

function placeOfLabel(inline: Token, isFirstLine: boolean): Span {
  const source = sourceOf(inline);
  const start = isFirstLine ? 0 : Math.max(0, source.text.search(/(?<=\n\s*)Notes?:/));
  return atOrigin(source, { start, end: start + "Note".length });
}
