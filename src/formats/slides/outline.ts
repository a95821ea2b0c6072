// Cuts a post's document into slides, each with its speaker notes and its footnotes.
import type { Token } from "markdown-it";
import type { Span } from "../../base/text/spans.ts";
import { allTokens, spanOfToken } from "../../document/prose/tokens.ts";
import type { Loss } from "../page/loss.ts";
import { type NotesApart, withNotesApart } from "./speaker-notes.ts";

export interface Footnote {
  readonly number: number;
  readonly content: readonly Token[];
}

export interface Slide extends NotesApart {
  /** Whether it is a vertical slide, below the previous one. */
  readonly isBelow: boolean;
  /** Its first words in the author's file, or else the rule that starts it. */
  readonly at?: Span;
  readonly footnotes: Footnote[];
  /** Those that only notes refer to, which are as private as the notes. */
  readonly footnotesOfNotes: Footnote[];
}

/** `___`, and any rule inside a list or a quote, does not start a slide. */
const isBreak = ({ type, level, markup }: Token): boolean => type === "hr" && level === 0 && !markup.startsWith("_");
const isSection = ({ type, level, tag }: Token): boolean => type === "heading_open" && level === 0 && tag === "h2";

export function outlineOf(document: readonly Token[]): Slide[] {
  const end = document.findIndex(({ type }) => type === "footnote_block_open");
  const tokens = end < 0 ? document : document.slice(0, end);
  const hasBreaks = tokens.some(isBreak);
  const runs: Token[][] = [[]];
  for (const token of tokens) {
    if (hasBreaks ? isBreak(token) : isSection(token)) runs.push([]);
    runs.at(-1)?.push(token);
  }
  const slides = runs.map((run): Slide => {
    const rule = run.find(isBreak);
    const first = run.find(({ type, meta }) => type === "inline" && meta?.source) ?? rule;
    return {
      ...withNotesApart(run.filter((token) => token !== rule)),
      isBelow: rule?.markup.startsWith("-") ?? false,
      at: first && spanOfToken(first),
      footnotes: [],
      footnotesOfNotes: [],
    };
  });
  placeFootnotes(slides, document.slice(tokens.length));
  return slides;
}

/** A post may have a rule that was never meant for slides, which still stops its headings from starting them. */
export function mergedSections(document: readonly Token[]): Loss | undefined {
  const rule = document.find(isBreak);
  const counts = rule ? outlineOf(document).map(({ content }) => content.filter(isSection).length) : [];
  const most = Math.max(0, ...counts);
  if (!rule || most < 2) return undefined;
  const { start } = spanOfToken(rule);
  return {
    message: `With this rule in the post, only rules start slides and headings do not, so ${most} sections share one slide.`,
    remedy: "Write `___` for an ordinary rule, or put `***` before each slide.",
    at: { start, end: start + "---".length },
  };
}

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
  const place = (list: Footnote[], tokens: readonly Token[]): void => {
    for (const { type, meta } of allTokens(tokens)) {
      const content = type === "footnote_ref" && unplaced.get(meta?.id);
      if (!content) continue;
      unplaced.delete(meta?.id);
      list.push({ number: Number(meta?.id) + 1, content });
      place(list, content);
    }
  };
  for (const slide of slides) place(slide.footnotes, slide.content);
  for (const slide of slides) place(slide.footnotesOfNotes, slide.notes);
}
