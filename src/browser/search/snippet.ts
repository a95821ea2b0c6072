// Finds where a query matched in a text, and chooses the passage to show.
import { literalMarks, type Mark } from "./literals.ts";
import type { Hit } from "./search-index.ts";
import { chunksIn, isUnspaced, termsOf } from "./words.ts";

const SNIPPET_LENGTH = 180;
/** The context before the first mark. */
const LEAD = 40;
/** Comparing every passage of a long post with hundreds of matches would be slow, and gain little. */
const MOST_PASSAGES = 60;
const MOST_MARKS = 20;

/** In the order of their starts. Marks may overlap. */
export function marksIn(text: string, { matches, literals }: Hit): Mark[] {
  const marks = literals.flatMap((literal) => literalMarks(text, literal));
  let chunkEnd = 0;
  for (const chunk of chunksIn(text)) {
    const index = text.indexOf(chunk, chunkEnd);
    chunkEnd = index + chunk.length;
    for (const { text: found, start, end } of termsOf(chunk)) {
      const term = matches.get(found);
      if (term === undefined) continue;
      // A single character matches the pair that it starts, of which only the character is marked.
      const isHalfOfPair = term.length < found.length && isUnspaced(found);
      marks.push({ start: index + start, end: index + (isHalfOfPair ? start + term.length : end), term });
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** The first passage with the most different terms of the query, or the start of the text if it has none. */
export function bestPassage(text: string, marks: readonly Mark[]): { start: number; end: number } {
  let best = { at: 0, terms: 0 };
  for (const [first, { start: at }] of marks.slice(0, MOST_PASSAGES).entries()) {
    const within = marks
      .slice(first, first + MOST_MARKS)
      .filter(({ start, end }) => start >= at && end <= at + SNIPPET_LENGTH - LEAD);
    const terms = Math.max(1, new Set(within.map(({ term }) => term)).size);
    if (terms > best.terms) best = { at, terms };
  }
  const start = best.at <= LEAD ? 0 : nextBreak(text, best.at - LEAD);
  return { start, end: nextBreak(text, start + SNIPPET_LENGTH) };
}

/** After the next space if one is near, and otherwise at the next whole character. */
function nextBreak(text: string, from: number): number {
  if (from >= text.length) return text.length;
  const space = text.slice(from, from + 20).indexOf(" ");
  return space >= 0 ? from + space + 1 : from + Number(/[\udc00-\udfff]/.test(text.charAt(from)));
}
