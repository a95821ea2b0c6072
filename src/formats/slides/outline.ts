// Cuts a post's document into slides, each with its speaker notes and its footnotes.
import type { Token } from "markdown-it";
import { allTokens } from "../../document/prose/tokens.ts";

export interface Slide {
  /** Whether it is a vertical slide, below the previous one. */
  readonly isBelow: boolean;
  readonly content: Token[];
  readonly notes: Token[];
  readonly footnotes: { readonly number: number; readonly content: readonly Token[] }[];
}

const NOTE = /^Note:\s*/;

/** `___`, and any rule inside a list or a quote, does not start a slide. */
const isBreak = ({ type, level, markup }: Token): boolean => type === "hr" && level === 0 && !markup.startsWith("_");
const isSection = ({ type, level, tag }: Token): boolean => type === "heading_open" && level === 0 && tag === "h2";

export function outlineOf(document: readonly Token[]): Slide[] {
  const end = document.findIndex(({ type }) => type === "footnote_block_open");
  const tokens = end < 0 ? document : document.slice(0, end);
  const hasBreaks = tokens.some(isBreak);
  const newSlide = (isBelow: boolean): Slide => ({ isBelow, content: [], notes: [], footnotes: [] });
  let slide = newSlide(false);
  const slides = [slide];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (hasBreaks ? isBreak(token) : isSection(token)) {
      slide = newSlide(token.type === "hr" && token.markup.startsWith("-"));
      slides.push(slide);
    }
    const note = token.type === "paragraph_open" && token.level === 0 ? asNote(tokens[index + 1]) : undefined;
    if (note) {
      index += 2;
      slide.notes.push(token, note, tokens[index] as Token);
    } else if (!isBreak(token)) slide.content.push(token);
  }
  placeFootnotes(slides, document.slice(tokens.length));
  return slides;
}

/** For a paragraph that starts with `Note:`, returns its text without that label. */
function asNote(inline: Token | undefined): Token | undefined {
  const [first, ...rest] = inline?.children ?? [];
  if (!inline || !first || !NOTE.test(inline.content) || !NOTE.test(first.content)) return undefined;
  return copyOf(inline, { children: [copyOf(first, { content: first.content.replace(NOTE, "") }), ...rest] });
}

const copyOf = (token: Token, changes: Partial<Token>): Token => Object.assign(Object.create(token), changes);

/** Puts each footnote on the first slide that refers to it. */
function placeFootnotes(slides: readonly Slide[], block: readonly Token[]): void {
  const unplaced = new Map<unknown, Token[]>();
  let current: Token[] = [];
  for (const token of block) {
    if (token.type === "footnote_open") {
      current = [];
      unplaced.set(token.meta?.id, current);
    } else if (!/^footnote_(?:block_|close|anchor)/.test(token.type)) current.push(token);
  }
  const place = (slide: Slide, tokens: readonly Token[]): void => {
    for (const { type, meta } of allTokens(tokens)) {
      const content = type === "footnote_ref" && unplaced.get(meta?.id);
      if (!content) continue;
      unplaced.delete(meta?.id);
      slide.footnotes.push({ number: Number(meta?.id) + 1, content });
      place(slide, content);
    }
  };
  for (const slide of slides) place(slide, [...slide.content, ...slide.notes]);
}
