// Twoslash's `---cut---` comments, which hide lines that are still checked.
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../../base/text/spans.ts";

export const CUT = /^\/\/\s*---cut(?:-(before|after|start|end))?---\s*$/;

export interface Cut extends Span {
  readonly form: string;
}

/** The parts of `block` that `cuts` hide. */
export function hiddenByCuts(block: Span, cuts: readonly Cut[], problems: Problem[]): Span[] {
  const hidden: Span[] = [];
  let open: Cut | undefined;
  const unclosed = (cut: Cut): Problem =>
    errorAt("unbalanced-cut", cut, "This cut is never ended.", "Add `// ---cut-end---` after the lines to hide.");
  for (const cut of cuts) {
    if (cut.form === "before") hidden.push({ start: block.start, end: cut.end });
    else if (cut.form === "after") hidden.push({ start: cut.start, end: block.end + 1 });
    else if (cut.form === "start") {
      if (open) problems.push(unclosed(open));
      open = cut;
    } else if (open) {
      hidden.push({ start: open.start, end: cut.end });
      open = undefined;
    } else
      problems.push(
        errorAt(
          "unbalanced-cut",
          cut,
          "This ends a cut that was never started.",
          "Add `// ---cut-start---` before the lines to hide.",
        ),
      );
  }
  if (open) problems.push(unclosed(open));
  return hidden;
}
