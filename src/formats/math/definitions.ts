// Reads the macros that a formula defines, and rewrites them so that they hold for the rest of the post.
import type { Span } from "../../base/text/spans.ts";

export interface Definition extends Span {
  /** With its backslash. */
  readonly name: string;
  /** The same definition for the MathML renderer, where it outlasts its formula. */
  readonly lasting: string;
  /** The same definition for any other renderer, whether or not that has the name already. */
  readonly portable: string;
}

const NAME = String.raw`\\(?:[a-zA-Z@]+|[^a-zA-Z@])`;
const NAME_IN_BRACES = String.raw`\s*(?:\{\s*(${NAME})\s*\}|(${NAME}))\s*`;
const NEW_COMMAND = new RegExp(
  String.raw`\\(new|renew|provide)command\*?${NAME_IN_BRACES}(?:\[(\d)\]\s*(?:\[([^\]]*)\]\s*)?)?`,
  "y",
);
const OPERATOR = new RegExp(String.raw`\\DeclareMathOperator(\*?)${NAME_IN_BRACES}`, "y");
const DEF = new RegExp(String.raw`(?:\\(?:global|long)\s*)*\\([gex]?)def\s*(${NAME})([^{}]*)(?=\{)`, "y");
const LET = new RegExp(String.raw`(?:\\global\s*)?\\let\s*(${NAME})\s*=?\s*(${NAME}|[^\\])`, "y");
const COMMAND_OR_COMMENT = new RegExp(`${NAME}|%.*`, "g");
/** Settings for one table, which authors write as definitions. */
const LOCAL = /^\\array(?:stretch|colsep)$/;

/** `isDefined` tells whether a name has a meaning already. */
export function definitionsIn(tex: string, isDefined: (name: string) => boolean): Definition[] {
  const found: Definition[] = [];
  for (const { index, 0: token } of tex.matchAll(COMMAND_OR_COMMENT)) {
    if (token.startsWith("%") || index < (found.at(-1)?.end ?? 0)) continue;
    const definition = definitionAt(tex, index, (name) => found.some((each) => each.name === name) || isDefined(name));
    if (definition && !LOCAL.test(definition.name)) found.push(definition);
  }
  return found;
}

function definitionAt(tex: string, start: number, isDefined: (name: string) => boolean): Definition | undefined {
  const match = (pattern: RegExp): RegExpExecArray | null => Object.assign(pattern, { lastIndex: start }).exec(tex);
  const alias = match(LET);
  if (alias) {
    const [head, name = "", meaning] = alias;
    const portable = `\\let${name}=${meaning} `;
    return { start, end: start + head.length, name, lasting: `\\global${portable}`, portable };
  }
  const [command, operator, def] = [match(NEW_COMMAND), match(OPERATOR), match(DEF)];
  const head = (command ?? operator ?? def)?.[0];
  const typed = head && argumentAt(tex, start + head.length);
  if (!head || !typed) return undefined;
  const span = { start, end: start + head.length + typed.length };
  const body = typed.startsWith("{") ? typed : `{${typed}}`;
  const plain = (name: string, rest: string): Definition => ({
    ...span,
    name,
    lasting: `\\gdef${name}${rest}`,
    portable: `\\def${name}${rest}`,
  });
  if (operator) return plain(operator[2] ?? operator[3] ?? "", `{\\operatorname${operator[1]}${body}}`);
  if (def) {
    const [, kind = "", name = "", parameters] = def;
    const definition = plain(name, parameters + body);
    return /[ex]/.test(kind) ? { ...definition, lasting: `\\xdef${name}${parameters}${body}` } : definition;
  }
  const [, verb, braced, name = braced ?? "", count = "0", fallback] = command ?? [];
  if (verb === "provide" && isDefined(name)) return { ...span, name: "", lasting: "", portable: "" };
  const parameters = Array.from({ length: Number(count) }, (_, index) => `#${index + 1}`).join("");
  if (fallback === undefined) return plain(name, parameters + body);
  // Temml has no optional arguments, so a second macro takes that one between its brackets.
  const inner = `${name}@with`;
  return {
    ...span,
    name,
    lasting: `\\gdef${name}{\\@ifnextchar[{${inner}}{${inner}[${fallback}]}}\\gdef${inner}[#1]${parameters.slice(2)}${body}`,
    portable: `\\def${name}{}\\renewcommand{${name}}[${count}][${fallback}]${body}`,
  };
}

/** One token, or a group with its braces. Undefined if the group is never closed. */
function argumentAt(tex: string, start: number): string | undefined {
  let depth = 0;
  for (const { index, 0: token } of tex.slice(start).matchAll(new RegExp(`${NAME}|%.*|[\\s\\S]`, "gu"))) {
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    if (depth <= 0) return tex.slice(start, start + index + token.length);
  }
  return undefined;
}

export function replaceDefinitions(
  tex: string,
  definitions: readonly Definition[],
  form: "lasting" | "portable",
): string {
  return definitions.reduceRight((text, each) => text.slice(0, each.start) + each[form] + text.slice(each.end), tex);
}

/** Of the `earlier` definitions, those that `tex` needs, also through one another, as TeX. */
export function definitionsFor(tex: string, earlier: readonly Definition[]): string {
  const namesIn = (text: string): string[] => text.match(new RegExp(NAME, "g")) ?? [];
  const needed = new Set<Definition>();
  const visit = (names: readonly string[], known: readonly Definition[]): void => {
    for (const name of names) {
      const definition = known.findLast((each) => each.name === name);
      if (!definition || needed.has(definition)) continue;
      needed.add(definition);
      // `\let` copies the meaning that a name has then. A macro's body is read when it is used.
      const isCopy = definition.portable.startsWith("\\let");
      visit(namesIn(definition.portable), isCopy ? earlier.slice(0, earlier.indexOf(definition)) : earlier);
    }
  };
  visit(namesIn(tex), earlier);
  return earlier.flatMap((each) => (needed.has(each) ? each.portable : [])).join("");
}
