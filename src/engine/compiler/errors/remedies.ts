// Chooses what to advise for a compiler error, by its cause.

import { spanAt, textOf } from "../../../base/text/spans.ts";
import { packageNameOf, typesPackageOf } from "../../dependencies/packages.ts";
import type { CompilerError } from "../../model/annotations.ts";
import type { Program } from "../../model/code.ts";

/** The errors for two declarations of one name that cannot merge. */
export const DUPLICATE_NAME = new Set([
  2300, 2323, 2384, 2393, 2395, 2403, 2440, 2451, 2528, 2567, 2813, 2814, 2865, 2866,
]);
/** The errors for interfaces or enums that merge, but disagree. */
const BAD_MERGE = new Set([2374, 2428, 2432, 2687, 2717]);
const MISSING_MODULE = new Set([2307, 2792, 2882]);
const UNTYPED_MODULE = 7016;
const MISSING_JSX_TYPES = new Set([2875, 7026]);
const MISSING_NODE_TYPES = new Set([2580, 2591]);
const NEWER_LIBRARY = new Set([2550, 2583, 2584]);
/** With this many errors, a Markdown post was probably never compiled. */
const MANY_ERRORS = 3;

/** `errorCount` is the number of unexpected errors in the program. */
export function remedyFor(error: CompilerError, program: Program, errorCount: number): string {
  const remedy =
    setupRemedy(error, program.compilerText) ?? duplicateRemedy(error, program) ?? codeRemedy(error, program);
  return program.regions && errorCount >= MANY_ERRORS
    ? `${remedy}\nFor an article that was never compiled, \`checkFences: lenient\` gives tooltips and ignores errors, unless the post asks for results.`
    : remedy;
}

/** For an error that comes from the blog's packages or options, and not from the code. `text` is the file's. */
export function setupRemedy(error: CompilerError, text: string): string | undefined {
  const { code } = error;
  const specifier = textOf(text, error).slice(1, -1);
  const name = specifier.startsWith("~") ? undefined : packageNameOf(specifier);
  if (MISSING_NODE_TYPES.has(code)) return 'Add "node" to `types` in tsconfig.json.';
  if (MISSING_MODULE.has(code)) {
    if (!name) return "Check the path, which starts from this file's folder, and its capitals.";
    return `If the package is not installed, install it: npm install ${name}${name === specifier ? "" : "\nOtherwise check the path inside it."}`;
  }
  if (code === UNTYPED_MODULE && name) return `Install its types: npm install --save-dev ${typesPackageOf(name)}`;
  if (MISSING_JSX_TYPES.has(code))
    return "JSX needs types: npm install react @types/react, or set `jsxImportSource` in tsconfig.json to another library.";
  return NEWER_LIBRARY.has(code) ? "Add the library that has it to `lib` in tsconfig.json." : undefined;
}

export function isMissingPackage(error: CompilerError, text: string): boolean {
  const isPackage = packageNameOf(textOf(text, error).slice(1, -1)) !== undefined;
  return (MISSING_MODULE.has(error.code) && isPackage) || MISSING_JSX_TYPES.has(error.code);
}

function duplicateRemedy({ code }: CompilerError, { isFence, regions, includedPath }: Program): string | undefined {
  if (isFence || includedPath || !(DUPLICATE_NAME.has(code) || BAD_MERGE.has(code))) return undefined;
  return regions
    ? "To replace a declaration, give the new one a later fence. Mark that fence `ts redefine` to replace an interface, an enum, a namespace or overloads, which otherwise merge."
    : "To declare a name again, wrap that version in `{ … }` and put /*** scope ***/ before it. The braces are not shown.";
}

function codeRemedy(error: CompilerError, { isFence, regions, includedPath, blocks, projectFile }: Program): string {
  const block = spanAt(blocks, error.start);
  if (block?.addedFor === "import" || (projectFile && !blocks[0]?.isShown))
    return "A later `file=` fence has replaced something that this uses. Show a new version of this code with that change.";
  if (block?.addedFor) return "Mend the expression. It sees the code that comes before it.";
  if (includedPath) return "Mend this file: the posts that show it are not built until then.";
  if (!spanAt(blocks, error.start) && !spanAt(blocks, error.start - 1)) return "Mend the code.";
  const howToExpect = isFence
    ? `add \`// @errors: ${error.code}\` to the fence`
    : "put `// @ts-expect-error` on the line above";
  const unchecked = regions
    ? "\nTo show code unchecked, mark its fence `ts nocheck`, or set the option `checkFences: twoslash`."
    : "";
  return `Mend the code. To show this error in the post, ${howToExpect}.${unchecked}`;
}
