// Checks one program in an open project, and collects its tooltips, errors and completions.

import { errorAt, hasErrors, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { overlapping, type Span, spanAt } from "../../base/text/spans.ts";
import type { AnnotatedName, Annotations, CompilerError, Completions } from "../model/annotations.ts";
import type { Notation, Program } from "../model/code.ts";
import type { Name } from "../model/syntax.ts";
import { errorsIn } from "./errors/compiler-errors.ts";
import { judgeErrors } from "./errors/expectations.ts";
import type { OpenProject } from "./process/compiler.ts";
import { type PlacedFile, setsModuleDetection } from "./project/layout.ts";
import { completionsAt } from "./tooltips/completions.ts";
import { withBestReadings } from "./tooltips/mentions.ts";
import { annotateNames, type NamingContext, spellingOf } from "./tooltips/names.ts";
import { agreesWith } from "./tooltips/written-types.ts";

export interface Annotated {
  readonly annotations?: Annotations;
  /** With offsets in the program. */
  readonly problems: readonly Problem[];
  /** All that the compiler reported, expected or not. */
  readonly errors?: readonly CompilerError[];
}

export async function annotate(
  program: Program,
  placed: readonly PlacedFile[],
  open: OpenProject,
  given: Pick<NamingContext, "scrub" | "localTypes"> & {
    readonly restoreNames: (text: string) => string;
    readonly skipsTooltips?: boolean;
  },
): Promise<Annotated> {
  const { project } = open;
  const files = placed.filter(({ isCode }) => isCode);
  const blocks = program.emit ? [] : program.blocks.filter(({ isShown }) => isShown);
  const notations = blocks.flatMap((block) => block.notations);
  const pinned = notations.flatMap((notation) => (notation.kind === "type" ? [notation.name] : []));
  const mentions = program.blocks.filter(({ readings }) => readings);
  const lines = blocks.flatMap((block) => block.lines);
  const shownNames = given.skipsTooltips ? pinned.filter((name) => overlapping(lines, name).length > 0) : lines;
  const wanted = program.hasTooltips ? [...shownNames, ...mentions] : pinned;
  const spans = wanted.toSorted((a, b) => a.start - b.start);
  const namesIn = files.map((file) => namesWithin(trustedNames(file, program), spans));
  const seen = new Set<string>();
  const repeated = new Set<string>();
  const count = (name: Name): void => {
    const spelling = spellingOf(program.compilerText, name);
    // In a project, the other use of a name may be in another file.
    (seen.has(spelling) || program.isInProject ? repeated : seen).add(spelling);
  };
  for (const list of namesIn) list.forEach(count);
  const context = {
    ...open,
    ...given,
    text: program.compilerText,
    repeated,
    followsImports: program.isLenient || program.isInProject,
  };
  const [errorLists, annotated] = await Promise.all([
    Promise.all(files.map((file) => errorsIn(project, file, given.scrub))),
    Promise.all(files.map((file, index) => annotateNames(file, namesIn[index] ?? [], context))),
  ]);
  const errors = errorLists.flat();
  const { shown, problems } = judgeErrors(program, errors);
  const report = program.isLenient ? warningAt : errorAt;
  const names = withBestReadings(annotated.flat(), mentions, errors);

  const completions = new Map<Notation, Completions>();
  // A caret that finds nothing in broken code is no news.
  for (const notation of hasErrors(problems) ? [] : notations) {
    if (
      notation.kind === "type" &&
      overlapping(names, notation.name).length === 0 &&
      overlapping(wanted, notation.name).length > 0
    ) {
      problems.push(
        report(
          "no-type-at-caret",
          notation,
          "The compiler has no type for what this `^?` points at.",
          "Put the caret under a variable, a property, a function or a type.",
        ),
      );
    }
    if (notation.kind === "type") problems.push(...wrongWrittenType(notation, names));
    if (notation.kind !== "completions") continue;
    const file = files.findLast(({ start }) => start <= notation.at);
    const found = file && (await completionsAt(project, file, program.compilerText, notation.at, given.restoreNames));
    if (found?.names.length) completions.set(notation, found);
    else
      problems.push(
        report(
          "no-completions",
          notation,
          "The compiler has no completions where this `^|` points.",
          "Put the caret under the place where the cursor would be, such as just after a dot.",
        ),
      );
  }
  return { annotations: { names, errors: shown, completions }, problems, errors };
}

/** The checker must resolve top-level names where other files can use or declare them. */
function trustedNames({ path, syntax }: PlacedFile, program: Program): readonly Name[] {
  const mayBeScript = /\.d\.[^/\\]+$|\.[cm]?jsx?$/.test(path) || setsModuleDetection(program);
  if (program.files.length === 1 && !program.isInProject && !mayBeScript && !syntax.affectsGlobals) return syntax.names;
  return syntax.names.map((name) => (name.isTopLevel ? { ...name, declaredAt: undefined } : name));
}

/** The names that overlap any of `spans`, which are sorted by their starts. */
function namesWithin(names: readonly Name[], spans: readonly Span[]): Name[] {
  let next = 0;
  return names.filter(({ start, end }) => {
    while ((spans[next]?.end ?? Infinity) <= start) next++;
    return (spans[next]?.start ?? Infinity) < end;
  });
}

function wrongWrittenType(
  { written, name, ...span }: Extract<Notation, { kind: "type" }>,
  names: readonly AnnotatedName[],
): Problem[] {
  const tooltip = spanAt(names, name.start)?.tooltip;
  if (!written || !tooltip || agreesWith(written, tooltip)) return [];
  const message = `The type written here is not the true one, which the post shows.\n  written: ${written}\n  true:    ${tooltip.signature.replace(/\s*\n\s*/g, " ")}`;
  return [
    warningAt(
      "wrong-pinned-type",
      span,
      message,
      "Check what the prose says of it, then mend or remove the text after `^?`.",
    ),
  ];
}
