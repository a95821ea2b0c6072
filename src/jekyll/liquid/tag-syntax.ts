// The tags that GitHub Pages knows, and what their arguments may look like.
import { Mistake } from "../site-error.ts";
import { condition, FRAGMENT, filtered, LITERALS, quote, value } from "./expressions.ts";

/** Each block, with the tags that divide it. */
export const BLOCKS: ReadonlyMap<string, readonly string[]> = new Map([
  ["if", ["elsif", "else"]],
  ["unless", ["elsif", "else"]],
  ["case", ["when", "else"]],
  ["for", ["else"]],
  ...["capture", "comment", "tablerow", "ifchanged", "highlight"].map((name): [string, string[]] => [name, []]),
]);
export const INCLUDE_TAGS: ReadonlySet<string> = new Set(["include", "include_relative", "include_cached"]);
/** Tags of Jekyll and its plugins, which the site renders in place of liquidjs. */
export const SITE_TAGS: ReadonlySet<string> = new Set([
  ...INCLUDE_TAGS,
  ...["link", "post_url", "highlight", "ifchanged", "seo", "feed_meta", "gist"],
  ...["avatar", "octicon", "github_edit_link"],
]);
export const LIQUIDJS_ONLY_TAGS: ReadonlySet<string> = new Set(["liquid", "render", "echo", "layout", "block"]);

const PARAMETER = /([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.-]+))(?=\s|$)/gs;

function expect(pattern: string | RegExp, markup: string, example: string): RegExpExecArray {
  const match = new RegExp(pattern, "s").exec(markup);
  if (!match)
    throw new Mistake(
      "liquid-syntax",
      `The arguments of {% ${example.split(" ")[0]} %} are wrong.`,
      `Write {% ${example} %}.`,
    );
  return match;
}

const variable = (name = ""): string => name.replace(/[^\w-]/g, "_");
const values = (markup: string): string[] => (markup.match(new RegExp(FRAGMENT, "g")) ?? []).map(value);

function loop(markup: string, example: string): string {
  const tight = markup.replace(/\(\s*(\S+?)\s*\.\.\s*(\S+?)\s*\)/, "($1..$2)");
  const [, name, collection, reversed] = expect(`^([\\w-]+)\\s+in\\s+(${FRAGMENT})\\s*(reversed)?`, tight, example);
  const options = [...tight.matchAll(new RegExp(`\\b(limit|offset|cols)\\s*:\\s*(${FRAGMENT})`, "g"))].map(
    ([, key, given]) => ` ${key}: ${given === "continue" ? given : `[${quote(LITERALS.count)}][${value(given)}]`}`,
  );
  return `${name} in ${value(collection)}${options.join("")}${reversed ? " reversed" : ""}`;
}

/** For each tag, its arguments as liquidjs takes them. Throws a Mistake where Pages would fail. */
const ARGUMENTS: Readonly<Record<string, (markup: string) => string>> = {
  if: condition,
  elsif: condition,
  unless: condition,
  case: (markup) => value(expect(FRAGMENT, markup, "case page.layout")[0]),
  when: (markup) => expect(FRAGMENT, markup, 'when "post"') && values(markup.replace(/\s+or\s+/g, ", ")).join(", "),
  for: (markup) => loop(markup, "for post in site.posts"),
  tablerow: (markup) => loop(markup, "tablerow post in site.posts"),
  capture: (markup) => variable(expect(/[\w\-.[\]]+/, markup, "capture name")[0]),
  increment: (markup) => variable(markup.trim()),
  decrement: (markup) => variable(markup.trim()),
  break: () => "",
  continue: () => "",
  assign(markup) {
    const [, name, source = ""] = expect(/([\w\-.[\]()]+)\s*=\s*(.*)/, markup, "assign name = value");
    return `${variable(name)} = ${filtered(source)}`;
  },
  cycle(markup) {
    const [, group, list = ""] = expect(`^(?:("[^"]*"|'[^']*'|[\\w.-]+)\\s*:)?\\s*(\\S.*)`, markup, 'cycle "a", "b"');
    return `${group ? value(group) : quote(list.trim())}: ${values(list).join(", ")}`;
  },
  highlight: (markup) => expect(/^[\w.+#-]+(\s+\w+(=(\w+|"[\d\s]+"))?)*$/, markup.trim(), "highlight ruby linenos")[0],
  post_url: (markup) => expect(/^(.+\/)?\d+-\d+-\d+-/, markup, "post_url 2026-01-05-name")[0],
  gist: (markup) => expect(/\S/, markup, "gist user/1234567")[0],
};

export const isKnownTag = (name: string): boolean =>
  Object.hasOwn(ARGUMENTS, name) || BLOCKS.has(name) || SITE_TAGS.has(name);

export function translateArguments(name: string, markup: string): string {
  if (INCLUDE_TAGS.has(name)) return parseInclude(markup).file;
  return ARGUMENTS[name]?.(markup) ?? "";
}

export interface Inclusion {
  /** May itself hold `{{ }}`. */
  readonly file: string;
  /** Pairs of a name and an expression in liquidjs's syntax. */
  readonly parameters: readonly (readonly [string, string])[];
}

export function parseInclude(markup: string): Inclusion {
  const text = markup.trim();
  const file = (/^[^{=]*(?:\{\{.*?\}\}[^\s{}]*)+/s.exec(text) ?? /^\S*/.exec(text))?.[0] ?? "";
  const rest = text.slice(file.length);
  if (!file || rest.replace(PARAMETER, "").trim()) {
    throw new Mistake(
      "liquid-syntax",
      "The arguments of this include are wrong.",
      'Write {% include file.html name="text" other=variable %}.',
    );
  }
  const parameters = [...rest.matchAll(PARAMETER)].map(([, name = "", double, single, lookup]): [string, string] => {
    const literal = double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'");
    return [name, literal === undefined ? value(lookup) : quote(literal)];
  });
  return { file, parameters };
}
