// Adapts transpiled JavaScript to CommonJS, which the compiler lets a module use more freely than Node does.
import { isBuiltin } from "node:module";
import { parse, type StaticImport } from "es-module-lexer";
import { applyEdits, type Edit } from "../../../base/text/spans.ts";
import { INTEROP, type LinkedModule } from "../types.ts";

export interface LinkInput {
  readonly code: string;
  /** Its top-level names. */
  readonly declared: ReadonlySet<string>;
  /** The specifiers that stand for other transpiled modules, with whether each of those has `export =`. */
  readonly transpiled: ReadonlyMap<string, boolean>;
}

const IMPORTED_NAME = /[{,]\s*("[^"]*"|'[^']*'|[^\s,{}]+)/g;
const NAMESPACE_CLAUSE = /^(import|export)\b(.*?)\*\s*as\s+(\S+)\s+from\s*$/s;

export const assignsExports = (code: string): boolean =>
  /^module\.exports = /m.test(code) && !lex(code)[1].some((each) => "name" in each && each.name === "default");

export const hasModuleSyntax = (code: string): boolean => lex(code)[3];

/** The result has exactly one more line at its start. Other lines keep their positions. */
export function link({ code, declared, transpiled }: LinkInput): Omit<LinkedModule, "unwrapsDefault"> {
  const [head, tail, edits]: [string[], string[], Edit[]] = [[], [], []];
  const imports = new Map<string, string[]>();
  staticImports(code).forEach(({ specifier, importStart, start }, index) => {
    if (isBuiltin(specifier) || transpiled.get(specifier) === false) return;
    const clause = code.slice(importStart, start - 1).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, " ");
    imports.set(specifier, [...(imports.get(specifier) ?? []), ...namesIn(clause)]);
    // A real namespace has only the names that Node can find in CommonJS without running it.
    const [, keyword, before, name] = NAMESPACE_CLAUSE.exec(clause) ?? [];
    if (!name) return;
    const raw = `${INTEROP}Import${index}`;
    const local = keyword === "import" ? name : `${INTEROP}Export${index}`;
    const lineBreaks = code.slice(importStart, start).replace(/[^\n]/g, "");
    edits.push({ start: importStart, end: start - 1, text: `import ${before?.trim()}* as ${raw} from ${lineBreaks}` });
    head.push(`const ${local}=${INTEROP}.unwrap(${raw});`);
    if (keyword === "export") tail.push(`export{${local} as ${name}};`);
  });

  // `require` cannot load a transpiled module, so what `import x = require()` names is imported ahead.
  const required = [...transpiled.keys()]
    .filter((specifier) => [`"${specifier}"`, `'${specifier}'`].some((quoted) => code.includes(`require(${quoted})`)))
    .map((specifier, index) => {
      tail.push(`import * as ${INTEROP}Required${index} from ${JSON.stringify(specifier)};`);
      const exports = transpiled.get(specifier) ? `${INTEROP}.exportsOf` : "";
      return `[${JSON.stringify(specifier)},${exports}(${INTEROP}Required${index})]`;
    });
  const isCommonJs = assignsExports(code);
  // Node's types declare these in every file.
  const names = ["require", "__dirname", "__filename", ...(isCommonJs ? ["module"] : [])].filter(
    (name) => code.includes(name) && !declared.has(name),
  );
  head.push(`const{${names}}=${INTEROP}.enter(import.meta,[${required}]);`);
  if (isCommonJs) tail.push("export default module.exports;");
  return {
    code: [head.join(""), applyEdits(code, edits).replace(/^#!/, "//"), tail.join("")].join("\n"),
    imports: Object.fromEntries(imports),
    isCommonJs,
  };
}

/** The specifiers of all imports that are written as literals. */
export const specifiersIn = (code: string): string[] => lex(code)[0].flatMap(({ specifier }) => specifier ?? []);

const staticImports = (code: string): StaticImport[] =>
  lex(code)[0].filter((each): each is StaticImport => each.type === "static");

function lex(code: string): ReturnType<typeof parse> {
  try {
    return parse(code);
  } catch {
    // Node reports the syntax error.
    return [[], [], false, false];
  }
}

/** The exported names that the part of an import before its specifier asks for. */
function namesIn(clause: string): string[] {
  const list = /\{.*\}/s.exec(clause)?.[0] ?? "";
  const names = [...list.matchAll(IMPORTED_NAME)].map(([, name = ""]) => name.replace(/^["']|["']$/g, ""));
  return /^import\s+[^\s{*]/.test(clause) ? ["default", ...names] : names;
}
