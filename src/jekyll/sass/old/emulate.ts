// Compiles a stylesheet as Ruby Sass 3.7 would, by having Dart Sass run a translation of it.
import { getOrCreate } from "../../../base/get-or-create.ts";
import { atOrigin, spliceMapped } from "../../../base/text/mapped-text.ts";
import { loadSass, runDartSass, type SassJob, type SassProblem, type Sheet } from "../dart.ts";
import { MARK } from "./expressions.ts";
import { ODD_UNITS, oldFunctions } from "./functions.ts";
import { REFUSALS, type Refusal } from "./refusals.ts";
import { type Loss, repairOf } from "./repairs.ts";
import { statementsOf } from "./statements.ts";
import { isSymbol } from "./tokens.ts";
import { type Translation, translate } from "./translate.ts";

export interface OldFailure extends SassProblem {
  /** Set when we know why Ruby Sass fails. Otherwise `message` is that of Dart Sass. */
  readonly refusal?: Refusal;
}

export interface OldResult {
  readonly outcome: string | OldFailure;
  /** The `@use` and `@forward` rules, which load nothing. */
  readonly moduleRules: readonly Omit<SassProblem, "message">[];
  readonly losses: readonly (SassProblem & Loss)[];
}

export function emulateRubySass(job: SassJob): OldResult {
  const result = run(job, false);
  if (typeof result.outcome !== "string" || !ODD_UNITS.test(result.outcome)) return result;
  const tested = run(job, true);
  return typeof tested.outcome !== "string" && tested.outcome.refusal ? tested : result;
}

function run(job: SassJob, testsUnits: boolean): OldResult {
  const files = new Map<string, Translation & { readonly sheet: Sheet }>();
  const fileOf = (sheet: Sheet): Translation =>
    getOrCreate(files, sheet.url, () => ({ sheet, ...translate(sheet.text, sheet.syntax, testsUnits) }));
  const losses: (SassProblem & Loss)[] = [];
  const ending = (outcome: OldResult["outcome"]): OldResult => ({
    outcome,
    losses,
    moduleRules: [...files.values()].flatMap(({ sheet, moduleRules }) =>
      moduleRules.map((span) => ({ sheet, ...span })),
    ),
  });
  let refusal: Refusal | undefined;
  const functions = oldFunctions(loadSass(), (heard) => {
    refusal = heard;
  });
  for (;;) {
    const outcome = runDartSass(job, (sheet) => fileOf(sheet).code.text, functions);
    for (const { sheet, refused } of files.values())
      if (refused) return ending({ ...refused, sheet, message: refused.reason, refusal: refused });
    if (typeof outcome === "string") {
      const file = hasTopLevelParent(outcome) ? [...files.values()].find(({ parents }) => parents[0]) : undefined;
      if (!file?.parents[0]) return ending(outcome.replaceAll(MARK, ""));
      const { start, end } = file.parents[0];
      return ending({ start, end, sheet: file.sheet, message: "", refusal: REFUSALS.topLevelParent });
    }
    const { sheet, message } = outcome;
    const file = fileOf(sheet);
    const problem = { ...atOrigin(file.code, outcome), message: message.replaceAll(MARK, "") };
    const repair = repairOf(file.code.text, outcome, job.style === "compressed");
    if (!repair) return ending({ ...problem, refusal });
    if (repair.loss) losses.push({ ...problem, ...repair.loss });
    files.set(sheet.url, { ...file, sheet, code: spliceMapped(file.code, repair.edits) });
  }
}

/** Dart Sass leaves an `&` that has no parent in the CSS. */
const hasTopLevelParent = (css: string): boolean =>
  css.includes("&") &&
  statementsOf(css, "scss").some(({ tokens, hasBlock }) => hasBlock && tokens.some((token) => isSymbol(token, "&")));
