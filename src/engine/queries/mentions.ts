// What a `name{:ts}` in prose means. It follows the rule by which the page gives it a tooltip.

import { originOf } from "../../base/text/mapped-text.ts";
import { textOf } from "../../base/text/spans.ts";
import { errorsIn } from "../compiler/errors/compiler-errors.ts";
import { withBestReadings } from "../compiler/tooltips/mentions.ts";
import type { Code, InlineCode, Program } from "../model/code.ts";
import { allStatements, declaredSpans } from "../model/declarations.ts";
import { copiesIn, type Spot } from "./spots.ts";
import type { ProgramView } from "./view.ts";

export interface Meaning extends Spot {
  /** Set when the script lacks the name, and `at` is its declaration in a `file=` or a `twoslash` fence. */
  readonly elsewhere?: { readonly name: string };
}

/** For each mention, what the name at its `origin` means. `view` is that of the script. */
export async function meaningsOf(
  view: ProgramView,
  mentions: readonly { readonly inline: InlineCode; readonly origin: number }[],
): Promise<(Meaning | undefined)[]> {
  const { code, layout, workspace } = view;
  const errors = mentions.some(({ inline }) => inline.block)
    ? await workspace.compiler.inProject(layout.unit, async ({ project }) =>
        (await Promise.all(layout.files.map((file) => errorsIn(project, file, (text) => text)))).flat(),
      )
    : [];
  return mentions.map(({ inline, origin }) => {
    const { block } = inline;
    const copies = block ? copiesIn(code, block, origin).map((start) => ({ start })) : [];
    const [best] = block ? withBestReadings(copies, [block], errors) : [];
    return best ? { program: code.script, at: best.start } : declaredElsewhere(code, inline, origin);
  });
}

/** The nearest fence before the mention that declares the name, or else the nearest after it. */
function declaredElsewhere({ sidePrograms }: Code, { code }: InlineCode, origin: number): Meaning | undefined {
  const [name = ""] = /^[\p{ID_Continue}$]+(?=$|[(<[])/u.exec(code.text) ?? [];
  if (origin > originOf(code, name.length)) return undefined;
  const isBefore = ({ source, includedPath }: Program): boolean => !includedPath && originOf(source, 0) < origin;
  for (const program of [
    ...sidePrograms.filter(isBefore).reverse(),
    ...sidePrograms.filter((each) => !isBefore(each)),
  ]) {
    const { text } = program.source;
    const spans = allStatements(program).flatMap((statement) => declaredSpans(text, statement));
    const found = spans.find((span) => textOf(text, span) === name);
    if (found) return { program, at: found.start, elsewhere: { name } };
  }
  return undefined;
}
