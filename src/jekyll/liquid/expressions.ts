// Rewrites the loose expressions that Liquid 4 accepts as strict ones that mean the same to liquidjs.
import { Mistake } from "../site-error.ts";

const QUOTED = `"[^"]*"|'[^']*'`;
/** One operand: anything up to a space, a comma or a bar. */
export const FRAGMENT = `(?:${QUOTED}|(?:[^\\s,|'"]|${QUOTED})+)`;

const NAME = "[a-zA-Z_][\\w-]*\\??";
const LOOKUP = `${NAME}(?:\\s*\\.\\s*${NAME}|\\s*\\[(?:${QUOTED}|[^\\]"']|\\](?=[\\w.]*\\]))*\\])*`;
const OPERAND = `(?:${QUOTED}|-?\\d+(?:\\.\\d+)?|${LOOKUP})`;
const OPERATOR = "==|!=|<>|<=|>=|<|>|contains";
const STRICT_COMPARISON = new RegExp(`^\\s*(${OPERAND})\\s*(?:(${OPERATOR})\\s*(${OPERAND})\\s*)?$`);
const LOOSE_COMPARISON = new RegExp(`(${FRAGMENT})\\s*([=!<>a-z_]+)?\\s*(${FRAGMENT})?`);
const STRICT_HEAD = new RegExp(`^\\s*(${OPERAND})\\s*(?=\\||$)`);
const LOOSE_HEAD = new RegExp(`(${FRAGMENT})`);
const FILTER = new RegExp(`(?:${QUOTED}|[^|'"])+`, "g");
const ARGUMENT = new RegExp(`[:,]\\s*(?:(\\w+)\\s*:\\s*)?(${FRAGMENT})`, "g");
const JOINER = new RegExp(`${QUOTED}|(?<![^\\s"')])(and|or)(?![^\\s"'(])`, "g");

/** Variable names for Ruby's literals. The leading space keeps them apart from any name in a template. */
export const LITERALS = {
  empty: " empty",
  blank: " blank",
  nil: " nil",
  float: " float",
  count: " count",
  unknown: " unknown",
} as const;

export const quote = (text: string): string => `"${text.replace(/[\\"]/g, "\\$&")}"`;

export function value(markup = ""): string {
  const text = markup.trim();
  if (text === "true" || text === "false") return text;
  if (text === "empty" || text === "blank") return `[${quote(LITERALS[text])}]`;
  if (/^(["']).*\1$/s.test(text)) return quote(text.slice(1, -1));
  if (/^-?\d+$/.test(text)) return String(Number(text));
  const range = /^\((\S+)\.\.(\S+)\)$/.exec(text);
  if (range) return `(${value(range[1])}..${value(range[2])})`;
  if (/^-?\d[\d.]+$/.test(text)) return `[${quote(LITERALS.float)}][${quote(text)}]`;
  const keys = text === "nil" || text === "null" ? null : text.match(/\[(?:[^[\]]|\[[^[\]]*\])+\]|[\w-]+\??/g);
  if (!keys) return `[${quote(LITERALS.nil)}]`;
  return keys.map((key) => `[${key.startsWith("[") ? value(key.slice(1, -1)) : quote(key)}]`).join("");
}

/** Translates a value with filters. Every filter becomes a call to `apply`, which runs our own implementation. */
export function filtered(markup: string): string {
  const head = STRICT_HEAD.exec(markup) ?? LOOSE_HEAD.exec(markup);
  const rest = head ? markup.slice(head.index + head[0].length) : "";
  const filters = rest.includes("|") ? (rest.slice(rest.indexOf("|")).match(FILTER) ?? []) : [];
  const calls = filters.flatMap((filter) => {
    const name = /\w+/.exec(filter)?.[0];
    const positional = [...filter.matchAll(ARGUMENT)].filter((match) => !match[1]).map((match) => value(match[2]));
    return name ? [` | apply: ${[quote(name), ...positional].join(", ")}`] : [];
  });
  return value(head?.[1]) + calls.join("");
}

export function condition(markup: string): string {
  let strict = "";
  let position = 0;
  for (const match of markup.matchAll(JOINER)) {
    if (!match[1]) continue;
    strict += `${comparison(markup.slice(position, match.index))} ${match[1]} `;
    position = match.index + match[1].length;
  }
  return `${strict}${comparison(markup.slice(position))} | decide`;
}

export const hasJoiner = (markup: string): boolean => [...markup.matchAll(JOINER)].some((match) => match[1]);

function comparison(markup: string): string {
  const [, left, operator, right] = STRICT_COMPARISON.exec(markup) ?? LOOSE_COMPARISON.exec(markup) ?? [];
  if (!left)
    throw new Mistake(
      "liquid-syntax",
      "This condition is incomplete.",
      'Write it as in {% if page.title == "Home" %}.',
    );
  if (!operator) return value(left);
  // Liquid fails on an unknown operator only when the condition is evaluated.
  if (!new RegExp(`^(?:${OPERATOR})$`).test(operator))
    return `${quote(operator)} contains [${quote(LITERALS.unknown)}]`;
  return `${value(left)} ${operator === "<>" ? "!=" : operator} ${value(right)}`;
}
