// The link that opens a block in the TypeScript Playground, with all that it needs from earlier blocks.

import { isBuiltin } from "node:module";
import lzString from "lz-string";
import type { Span } from "../../base/text/spans.ts";
import { applyEdits, lineAt, overlapping, spanAt, textOf } from "../../base/text/spans.ts";
import { packageNameOf } from "../dependencies/packages.ts";
import type { Block, Program } from "../model/code.ts";
import { allStatements, declaredNames } from "../model/declarations.ts";
import type { Statement } from "../model/statement.ts";
import type { Name } from "../model/syntax.ts";

/** The Playground takes these options as the compiler numbers them. */
const TARGETS = ["es2015", "es2016", "es2017", "es2018", "es2019", "es2020", "es2021", "es2022", "es2023", "es2024"];
const JSX_MODES = ["preserve", "react", "react-native", "react-jsx", "react-jsxdev"];
/** These are about files, or are set by tsblog and not by the author. */
const NOT_PASSED =
  /^(?:noEmit|noCheck|composite|incremental|emitDeclarationOnly|noEmitOnError|allowImportingTsExtensions|resolveJsonModule|skipLibCheck|allowJs|module\w*)$/;

/** Returns nothing where the Playground, which has one file and no Node, would show something else than the post. */
export function playgroundUrl(
  program: Program,
  block: Block,
  settings: Readonly<Record<string, unknown>>,
): string | undefined {
  if (program.isLenient || program.files.length > 1 || program.emit || program.language === "json") return undefined;
  const needed = neededBefore(program, block);
  if (!needed) return undefined;
  const spans = [...needed, block];
  const imports = program.files
    .flatMap(({ syntax }) => syntax.imports)
    .filter(({ end }) => spans.some((span) => end === undefined || spanAt([span], end)));
  const text = withPins(program, block);
  const code = spans.map((span) => textOf(text, span).replace(/^ +$\n?/gm, ""));
  const usesNode = /(?<![\w$.])(?:process\.|Buffer\b|require\(|__dirname\b)/.test(code.join("\n"));
  if (usesNode || imports.some(({ specifier }) => !packageNameOf(specifier) || isBuiltin(specifier))) return undefined;
  // Without an export, its names would clash with globals such as `name`.
  const whole = [...code, ...(code.some((each) => /^(?:import|export)\b/m.test(each)) ? [] : ["\nexport {};"])].join(
    "\n",
  );
  const options = {
    ...settings,
    ...Object.fromEntries(program.compilerOptions.map(({ name, value }) => [name, value])),
  };
  const query = new URLSearchParams(Object.entries(options).flatMap(([name, value]) => parameterFor(name, value)));
  if (program.language !== "ts") query.set("filetype", program.language);
  return `https://www.typescriptlang.org/play?${query}#code/${lzString.compressToEncodedURIComponent(whole)}`;
}

function parameterFor(name: string, value: unknown): [string, string][] {
  const word = String(value).toLowerCase();
  if (name === "target")
    return [[name, String(TARGETS.includes(word) ? TARGETS.indexOf(word) + 2 : word === "es6" ? 2 : 99)]];
  if (name === "jsx") return [[name, String(JSX_MODES.indexOf(word) + 1)]];
  return NOT_PASSED.test(name) || typeof value === "object" ? [] : [[name, String(value)]];
}

/** The Playground shows pinned types too. */
function withPins({ compilerText, source }: Program, { notations }: Block): string {
  const pins = notations.filter(({ kind }) => kind === "type").map(({ start }) => lineAt(source.text, start));
  return applyEdits(
    compilerText,
    pins.map((line) => ({ ...line, text: textOf(source.text, line) })),
  );
}

/** The other statements that declare or change what the block uses. Returns nothing if that is two versions of a name. */
function neededBefore(program: Program, block: Block): Statement[] | undefined {
  const { compilerText: text, blocks, regions = [] } = program;
  const names = program.files.flatMap(({ syntax }) => syntax.names);
  const isProperty = ({ start, isKey, role }: Name): boolean =>
    (text[start - 1] === "." && text[start - 2] !== ".") || (isKey === true && role !== "shorthand");
  const wordsIn = (span: Span): string[] =>
    overlapping(names, span).flatMap((name) => (isProperty(name) ? [] : textOf(text, name)));
  const written = allStatements(program).filter(
    ({ start }) => spanAt(blocks, start) && !spanAt(blocks, start)?.addedFor,
  );
  const own = overlapping(written, block);
  const sections = blocks.filter(({ isInSection }) => isInSection);
  const homeOf = ({ start }: Span): Span | undefined => spanAt(regions, start) ?? spanAt(sections, start);
  const declarersOf = (name: string, user: Span): Statement[] => {
    const all = written.filter((statement) => declaredNames(text, statement).includes(name));
    const latest =
      all.find((each) => homeOf(each) === homeOf(user)) ?? all.findLast(({ start }) => start < user.start) ?? all[0];
    return all.filter((each) => latest && homeOf(each) === homeOf(latest));
  };
  const needed = new Set(own);
  for (const user of needed) {
    for (const name of wordsIn(user)) {
      const declarers = declarersOf(name, user);
      const since = declarers[0]?.variables ? declarers[0].start : block.start;
      const changers = written.filter(
        (each) =>
          since < each.start && each.start < block.start && mayChange(text, each) && wordsIn(each).includes(name),
      );
      for (const statement of [...declarers, ...changers]) needed.add(statement);
    }
  }
  const declared = [...needed].flatMap((statement) =>
    declaredNames(text, statement).map((name) => [name, homeOf(statement)] as const),
  );
  if (declared.some(([name, home]) => declared.some(([other, otherHome]) => other === name && otherHome !== home)))
    return undefined;
  return written.filter((statement) => needed.has(statement) && !own.includes(statement));
}

function mayChange(text: string, statement: Statement): boolean {
  const code = textOf(text, statement);
  return (
    statement.kind === "other" && !statement.form && !code.startsWith("console.") && /[(=]|\+\+|--|^delete\b/.test(code)
  );
}
