// A block of HTML. It lasts to its own end tag, whatever blank lines it holds.
import { escapeRegExp } from "../../../base/text/escape.ts";
import { type Cursor, matchAt } from "../cursor.ts";
import { type Block, block } from "../document.ts";
import {
  COMMENT,
  END_TAG,
  escapeLooseText,
  SPAN_ONLY,
  type StartTag,
  startTagAt,
  tagName,
  usualModel,
} from "../html-syntax.ts";
import { add, type BlockRule, type Container } from "./container.ts";

const BEFORE_TAG = / {0,3}(?=<)/y;
const LINE_END = /[ \t]*\n/y;
const NEXT_TAG = /(?=<)/g;
const INSTRUCTION = /<\?.*?\?>/sy;

const verbatim = (html: string): Block => block({ kind: "verbatim", html });

export const html: BlockRule = (container) => {
  const { cursor, document } = container;
  const comment = cursor.take(COMMENT);
  if (comment) add(container, verbatim(`${comment[0]}\n`));
  else {
    const indent = cursor.peek(BEFORE_TAG);
    const tag = indent && startTagAt(cursor.text, cursor.position + indent[0].length);
    if (!tag || SPAN_ONLY.has(tag.name.toLowerCase())) return false;
    add(container, element(tag, container, document.options.readsBlockHtml));
    if (tag.isEmpty || isScript(tag)) return true;
  }
  cursor.take(LINE_END);
  return true;
};

export function takesEndTag(cursor: Cursor, name: string): boolean {
  const indent = cursor.peek(BEFORE_TAG);
  const tag = indent && matchAt(END_TAG, cursor.text, cursor.position + indent[0].length);
  if (!tag || tagName(tag[1]) !== name) return false;
  cursor.position = tag.index + tag[0].length;
  return true;
}

const isScript = ({ name }: StartTag): boolean => name === "script" || name === "style";

function element(tag: StartTag, container: Container, readsMarkdown: boolean): Block {
  const { cursor, read } = container;
  const { name, attributes, isEmpty } = tag;
  const model = tag.model ?? (readsMarkdown ? usualModel(name) : "raw");
  const takeBody = (): string => cursor.takeUntil(new RegExp(`</${escapeRegExp(name)}\\s*>`, "gi"));
  const childrenOf = (): Block[] => {
    if (isScript(tag)) return [verbatim(takeBody())];
    if (isEmpty) return [];
    if (model === "block") return read(cursor, name);
    return model === "raw"
      ? rawContent(name, container)
      : [block({ kind: "text", tag: "", text: takeBody(), isBare: true })];
  };
  cursor.position = tag.end;
  if (model === "block") cursor.take(LINE_END);
  return block(
    { kind: "element", tag: name, model, isEmpty: isEmpty && !isScript(tag), children: childrenOf() },
    attributes,
  );
}

/** An end tag that closes nothing is shown as text, and so is a tag that is not well-formed. */
function rawContent(name: string, container: Container): Block[] {
  const { cursor } = container;
  const children: Block[] = [];
  while (true) {
    children.push(verbatim(escapeLooseText(cursor.takeUntil(NEXT_TAG))));
    if (cursor.isDone || takesEndTag(cursor, name)) return children;
    const tag = startTagAt(cursor.text, cursor.position);
    const kept = tag ? undefined : (cursor.take(COMMENT) ?? cursor.take(INSTRUCTION));
    if (!tag && !kept) cursor.position++;
    children.push(tag ? element(tag, container, false) : verbatim(kept?.[0] ?? "&lt;"));
  }
}
