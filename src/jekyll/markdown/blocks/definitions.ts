// The lines that print nothing where they stand: definitions, attribute lists and end marks.
import { LIST_BODY } from "../../conventions/attribute-lists.ts";
import { Cursor, sticky } from "../cursor.ts";
import { block } from "../document.ts";
import { extensionAt } from "../extensions.ts";
import { referenceKey } from "../spans/links.ts";
import { add, type BlockRule, type Container } from "./container.ts";
import { ATTRIBUTE_LINE, BLANK, END_MARK } from "./patterns.ts";
import { outdent, takeIndented } from "./prose.ts";

const ATTRIBUTES = sticky(` {0,3}${ATTRIBUTE_LINE}`);
const EXTENSION = sticky(` {0,3}(?=\\{::[^}]*\\}${BLANK})`);
const LINE_END = sticky(BLANK);

function definition(pattern: RegExp, define: (container: Container, ...groups: string[]) => void): BlockRule {
  return (container) => {
    const match = container.cursor.take(pattern);
    if (!match) return false;
    define(container, ...match.slice(1));
    return add(container, block({ kind: "silent", isBoundary: false }));
  };
}

export const footnote = definition(/ {0,3}\[\^(\w[\w-]*)\]:([^\n]*\n)/y, ({ cursor, document, read }, name, line) => {
  document.notes.set(name, read(outdent(line + takeIndented(cursor))));
});

export const linkDefinition = definition(
  / {0,3}\[([^\n\]]+)\]:[ \t]*(?:<([^\n]*?)>|([^ \t\n](?:[^ \t\n]|[ \t]+(?=[^ \t\n"']))*))(?:(?:[ \t]*\n[ \t]*|[ \t]+)(["'])([^\n]+)\4)?[ \t]*\n/y,
  ({ document }, label, bracketed, bare, _quote, title = "") => {
    document.references[referenceKey(label)] = { href: bracketed ?? bare, title };
  },
);

export const abbreviation = definition(/ {0,3}\*\[([^\n]+?)\]:([^\n]*)\n/y, ({ document }, short, meaning) => {
  document.abbreviations.set(short, meaning.trim());
});

export const namedList = definition(
  sticky(` {0,3}\\{:(\\w[\\w-]*):(${LIST_BODY})\\}${BLANK}`),
  ({ document }, name, list) => {
    document.namedLists.set(name, `${document.namedLists.get(name) ?? ""} ${list}`);
  },
);

export const extension: BlockRule = (container) => {
  const { cursor, document } = container;
  const start = new Cursor(cursor.text, cursor.position);
  const found = start.take(EXTENSION) && extensionAt(cursor.text, start.position, document);
  if (!found) return false;
  cursor.position = found.end;
  cursor.take(LINE_END);
  return add(container, block({ kind: "verbatim", html: found.html && `${found.html}\n` }));
};

/** An attribute list applies to the block right above it, or else to the next one. */
export const attributeList: BlockRule = (container) => {
  const { cursor, blocks, lists } = container;
  const list = cursor.take(ATTRIBUTES)?.[1];
  if (list === undefined) return false;
  const last = blocks.at(-1);
  const isAbove = last && last.kind !== "blank" && !(last.kind === "silent" && last.isBoundary);
  (isAbove ? last.lists : lists).push(list);
  if (isAbove && !cursor.peek(ATTRIBUTES)) blocks.push(block({ kind: "silent", isBoundary: false }));
  return true;
};

const END_MARK_LINE = sticky(END_MARK);

export const endMark: BlockRule = (container) =>
  container.cursor.take(END_MARK_LINE) !== null && add(container, block({ kind: "silent", isBoundary: true }));
