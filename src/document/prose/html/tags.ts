// Finds the tags in HTML, and edits their attributes while the rest stays as typed.
import { applyEdits, type Edit, type Span } from "../../../base/text/spans.ts";
import { isStandardElement, RAW_TEXT } from "./elements.ts";

export interface Tag extends Span {
  /** In lower case. */
  readonly name: string;
  readonly typedName: string;
  readonly kind: "start" | "end" | "self-closing";
  readonly attributes: readonly Attribute[];
}

/** Its span includes the space before it. */
export interface Attribute extends Span {
  readonly name: string;
  /** As typed, with its entities. */
  readonly value?: string;
}

/** New values by name, ready to stand between double quotes. `undefined` removes an attribute. */
export type AttributeChanges = ReadonlyMap<string, string | undefined>;

/** A name ends at a Liquid placeholder, as in `<li{% if a %} class="b"{% endif %}>`. The last part is any other `<`. */
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][\w:.-]*?)((?:\s|tsb\d*q\d+x)(?:"[^"]*"|'[^']*'|[^'"<>])*|\/)?>|<(?=[a-z])/gi;
const ATTRIBUTE = /\s*([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

export const tagsIn = (html: string): Tag[] => scanHtml(html).tags;

/** `brackets` are the offsets of each `<` that a browser would take for a tag's start, as in `Map<K, V>`. */
export function scanHtml(html: string): { tags: Tag[]; brackets: number[] } {
  const tags: Tag[] = [];
  const brackets: number[] = [];
  let rawText: string | undefined;
  for (const { index: start, 0: whole, 1: slash, 2: typedName, 3: rest = "" } of html.matchAll(MARKUP)) {
    const name = typedName?.toLowerCase();
    if (rawText && !(slash && name === rawText)) continue;
    // An element with an odd quote among its attributes is still an element.
    if (whole === "<" && !isStandardElement(/^<([a-z]\w*)\s+[\w-]+=/.exec(html.slice(start, start + 80))?.[1] ?? ""))
      brackets.push(start);
    if (!typedName || !name || (rest.startsWith("tsb") && !isStandardElement(name))) continue;
    const end = start + whole.length;
    const kind = slash ? "end" : /(?:^|[\s"'])\/$/.test(rest) ? "self-closing" : "start";
    rawText = kind === "start" && RAW_TEXT.has(name) ? name : undefined;
    tags.push({ name, typedName, kind, start, end, attributes: attributesIn(rest, end - 1 - rest.length) });
  }
  return { tags, brackets };
}

function attributesIn(text: string, offset: number): Attribute[] {
  return [...text.matchAll(ATTRIBUTE)].map(({ index, 0: whole, 1: name = "", 2: double, 3: single, 4: bare }) => ({
    name: name.toLowerCase(),
    value: double ?? single ?? bare,
    start: offset + index,
    end: offset + index + whole.length,
  }));
}

export const attributeOf = ({ attributes }: Tag, name: string): Attribute | undefined =>
  attributes.find((attribute) => attribute.name === name);

export function attributeEdits(tag: Tag, changes: AttributeChanges): Required<Edit>[] {
  const afterName = tag.start + 1 + tag.typedName.length;
  return [...changes].map(([name, value]) => {
    const afterLast = tag.attributes.at(-1)?.end ?? afterName;
    const { start, end } = attributeOf(tag, name) ?? { start: afterLast, end: afterLast };
    return { start, end, text: value === undefined ? "" : ` ${name}="${value}"` };
  });
}

export const withAttributes = (html: string, tag: Tag, changes: AttributeChanges): string =>
  applyEdits(html, attributeEdits(tag, changes));
