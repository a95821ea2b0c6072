// Lists, task lists and definition lists.
import { sticky } from "../cursor.ts";
import { type Block, type BlockOf, block, isParagraph } from "../document.ts";
import { add, type BlockRule, type Container } from "./container.ts";
import { type ListItem, takeItems } from "./items.ts";
import { BULLET, END_MARK, NUMBER } from "./patterns.ts";

const itemStart = (marker: string): RegExp => sticky(`( {0,3})(${marker})([\\t |][^\\n]*\\n)`);
const [BULLETED, NUMBERED, DEFINED] = [itemStart(BULLET), itemStart(NUMBER), itemStart(":")];
const ENDS_LIST = sticky(END_MARK);
const TASK = /^\[([ xX])\]\s+/;

function readItem(tag: string, { parts, lists }: ListItem, { read }: Container): BlockOf<"group"> {
  const children: Block[] = [];
  for (const part of parts) read(part, undefined, children);
  return { ...block({ kind: "group", tag, children }), lists };
}

function makeBare({ children: [first, second] }: BlockOf<"group">): void {
  if (!isParagraph(first)) return;
  first.isBare = true;
  if (second && second.kind !== "blank" && second.kind !== "silent") first.text += "\n";
}

/** Returns the blank line that ended the last item, which belongs after the list. */
const trimBlanks = (items: readonly BlockOf<"group">[]): Block | undefined =>
  items.map(({ children }) => (children.at(-1)?.kind === "blank" ? children.pop() : undefined)).at(-1);

export const list: BlockRule = (container) => {
  const { cursor } = container;
  const start = [BULLETED, NUMBERED].find((pattern) => cursor.peek(pattern));
  if (!start) return false;
  const items = takeItems(cursor, start).map((item) => readItem("li", item, container));
  const isEnded = cursor.take(ENDS_LIST) !== null;
  let anyIsTight = items.length === 1;
  for (const item of items) {
    const { children } = item;
    const isLast = item === items.at(-1);
    const hasGap = children.find((child, index) => index > 0 && child.kind !== "silent")?.kind === "blank";
    const isTight = isLast ? anyIsTight && (!hasGap || (children.length === 2 && !isEnded)) : !hasGap;
    if (isTight) makeBare(item);
    anyIsTight ||= isTight || !isParagraph(children[0]);
  }
  const gap = trimBlanks(items);
  const attributes = new Map(markTasks(items) ? [["class", "task-list"]] : []);
  add(container, block({ kind: "group", tag: start === BULLETED ? "ul" : "ol", children: items }, attributes));
  return !gap || isEnded || add(container, gap);
};

function markTasks(items: readonly BlockOf<"group">[]): boolean {
  let isTaskList = false;
  for (const {
    children: [first],
    attributes,
  } of items) {
    if (!isParagraph(first)) continue;
    isTaskList ||= TASK.test(first.text);
    if (isTaskList) attributes.set("class", "task-list-item");
    first.text = first.text.replace(TASK, (_, mark) => {
      const state = mark === " " ? "" : ' checked="checked"';
      return `<input type="checkbox" class="task-list-item-checkbox" disabled="disabled"${state} />`;
    });
  }
  return isTaskList;
}

/** Each line of the paragraph above the first `:` is a term. */
export const definitionList: BlockRule = (container) => {
  const { cursor, blocks } = container;
  if (!cursor.peek(DEFINED)) return false;
  const isSpaced = blocks.at(-1)?.kind === "blank";
  const above = blocks.at(isSpaced ? -2 : -1);
  if (!isParagraph(above) || cursor.text.endsWith("\n\n\n", cursor.position)) return false;
  blocks.splice(isSpaced ? -2 : -1);
  const terms = above.text.split("\n").map((text) => block({ kind: "text", tag: "dt", text }));
  const definitions = takeItems(cursor, DEFINED).map((item, index) => {
    const definition = readItem("dd", item, container);
    if (!(index === 0 ? isSpaced : item.followsBlank)) makeBare(definition);
    return definition;
  });
  const gap = trimBlanks(definitions);
  const earlier = blocks.at(blocks.at(-1)?.kind === "blank" ? -2 : -1);
  if (earlier?.kind === "group" && earlier.tag === "dl") {
    blocks.splice(blocks.lastIndexOf(earlier) + 1);
    earlier.children.push(...terms, ...definitions);
  } else
    add(container, {
      ...block({ kind: "group", tag: "dl", children: [...terms, ...definitions] }),
      lists: above.lists,
    });
  return !gap || add(container, gap);
};
