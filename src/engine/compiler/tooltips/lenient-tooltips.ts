// Cleans up the tooltips of a lenient post, and counts the fences that compile. A tooltip is dropped when its `any` may
// only stand for something that the article leaves out.
import { escapeRegExp } from "../../../base/text/escape.ts";
import { overlapping, type Span, spanAt, textOf } from "../../../base/text/spans.ts";
import type { AnnotatedName, Annotations, CompilerError } from "../../model/annotations.ts";
import type { LinkedFences } from "../rewrite/linked-fences.ts";

/** Errors that only the hidden imports cause: a clash with one, or an assignment to one. */
const FROM_LINKING = new Set([2395, 2440, 2632, 2865]);
/** Errors about an `any` that is really there, since the code has no annotation. */
const IMPLICIT_ANY = new Set([7005, 7006, 7008, 7010, 7011, 7018, 7019, 7023, 7024, 7031, 7034, 7053]);
/** Errors after which every name still has its true type: mismatched types, null checks and unused names. */
const HARMLESS = new Set([2322, 2353, 2367, 2532, 2540, 2564, 2739, 2740, 2741, 6133, 18046, 18047, 18048]);
const UNRESOLVED = /^(?:\(alias\) )?(?:any|import [^\n]*|module "[^"]*")$|\/\*unresolved\*\//;
const OF_STRAY_THIS = /(?<!\| )\bundefined\b/;
const CALLABLE = /^(?:\(alias\) )?(?:function|constructor|new|\((?:method|local function)\)) /;

export function finishLenient(
  annotations: Annotations,
  allErrors: readonly CompilerError[],
  linked: LinkedFences,
): Annotations {
  const { compilerText, files } = linked.script;
  const errors = allErrors.filter(({ code }) => !FROM_LINKING.has(code));
  const statements = files.flatMap(({ syntax }) => syntax.statements);
  // In a fragment of a class or a function, `this` stands at the top of a module, where it is `undefined`.
  const strayThis = annotations.names.filter(
    (name) => textOf(compilerText, name) === "this" && /^(?:this: )?undefined$/.test(name.tooltip.signature),
  );
  const hiding = errors.filter(({ code }) => !IMPLICIT_ANY.has(code) && !HARMLESS.has(code));
  const unsound = unsoundStatements(statements, [...hiding, ...strayThis], linked);
  const withStrayThis = unsoundStatements(statements, strayThis, linked);
  const declared = new Set(
    files.flatMap(({ syntax }) =>
      syntax.names.flatMap((name) => (name.role === "declaration" ? textOf(compilerText, name) : [])),
    ),
  );
  const fromEarlierFence = new Set(
    [...linked.references].flatMap(([{ start }, targets]) =>
      targets.some(({ declares }) => declares !== "import") ? start : [],
    ),
  );

  const isTrue = ({ start, end, tooltip: { signature } }: AnnotatedName): boolean => {
    if (UNRESOLVED.test(signature)) return false;
    const isGuessed = withStrayThis.has(spanAt(statements, start)?.start ?? -1);
    if (isGuessed && OF_STRAY_THIS.test(signature)) return false;
    if (!/\bany\b/.test(signature)) return true;
    const statement = spanAt(statements, start);
    if (statement && !unsound.has(statement.start)) return true;
    // A library's function declares its own `any`. One that was inferred shows among its type arguments.
    if (CALLABLE.test(signature) && !declared.has(compilerText.slice(start, end)))
      return !/<[^(]*\bany\b[^(]*\(/.test(signature);
    return !/\bany\b/.test(withoutWrittenAny(signature, textOf(compilerText, spanAt(files, start) ?? { start, end })));
  };
  const unaliased = (text: string): string => text.replace(/^\(alias\) /, "");
  const names = annotations.names.filter(isTrue).map((name) => {
    if (!fromEarlierFence.has(name.start)) return name;
    const { signature, expanded } = name.tooltip;
    return {
      ...name,
      tooltip: { ...name.tooltip, signature: unaliased(signature), expanded: expanded && unaliased(expanded) },
    };
  });

  const fences = files.filter(({ start }) => !spanAt(linked.script.blocks, start)?.addedFor);
  const failing = fences.filter(({ start, end, language }) =>
    errors.some(
      (error) =>
        error.start >= start && error.start <= end && !(language?.startsWith("js") && IMPLICIT_ANY.has(error.code)),
    ),
  );
  return { ...annotations, names, fenceCount: { total: fences.length, compiling: fences.length - failing.length } };
}

/** The starts of the statements that have something which hides types, or that use a name declared in such a one. */
function unsoundStatements(
  statements: readonly Span[],
  hiding: readonly Span[],
  { references }: LinkedFences,
): Set<number> {
  const unsound = new Set(
    hiding.flatMap(({ start, end }) =>
      overlapping(statements, { start: start - 1, end: end + 1 }).map((each) => each.start),
    ),
  );
  for (let size = -1; size < unsound.size; ) {
    size = unsound.size;
    for (const [use, targets] of references)
      if (targets.some(({ statement }) => unsound.has(statement.start))) unsound.add(use.statement.start);
  }
  return unsound;
}

/** Removes each `name: any` that the author wrote in `code`. */
function withoutWrittenAny(signature: string, code: string): string {
  return signature.replace(
    /([\p{ID_Continue}$]+)\??: (any(?:\[\])?)(?![\w[])/gu,
    (whole, name: string, type: string) =>
      new RegExp(`(?<![\\w$])${escapeRegExp(name)}\\??\\s*:\\s*${escapeRegExp(type)}(?![\\w[])`).test(code)
        ? ""
        : whole,
  );
}
