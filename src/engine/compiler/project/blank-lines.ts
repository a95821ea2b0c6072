// Prose reaches the compiler as lines of spaces, which it scans again whenever it looks for the name at a position.
import { firstIndex, spanAt } from "../../../base/text/spans.ts";
import type { PlacedFile } from "./layout.ts";

interface Cut {
  /** Where the spaces ended, in the text with them and in the text without. */
  readonly before: number;
  readonly after: number;
}

const SPACES = /^ {16,}$/gm;

/** Empties the long blank lines of a file, except those in a string or a comment. */
export function withBlankLinesEmptied(file: PlacedFile): PlacedFile {
  const cuts: Cut[] = [];
  let removed = 0;
  const text = file.text.replace(SPACES, (spaces, at: number) => {
    const span = file.spanOf(at, at);
    const token = span && spanAt(file.syntax.tokens, span.start);
    // A comment that held prose is still among the tokens, but it is blank from its start.
    if (!span || (token && file.text[file.positionOf(token.start)] !== " ")) return spaces;
    cuts.push({ before: at + spaces.length, after: at - removed });
    removed += spaces.length;
    return "";
  });
  const widened = (position: number): number => {
    const cut = cuts[firstIndex(cuts, ({ after }) => after > position) - 1];
    return cut ? position + cut.before - cut.after : position;
  };
  return {
    ...file,
    text,
    positionOf(offset) {
      const position = file.positionOf(offset);
      const cut = cuts[firstIndex(cuts, ({ before }) => before > position) - 1];
      return cut ? position + cut.after - cut.before : position;
    },
    spanOf: (start, end) => file.spanOf(widened(start), widened(end)),
  };
}
