// Finds a name's tooltip, and the other names of its symbol, within its own post.

export interface Tip {
  readonly signature: string;
  readonly docsHtml: string;
  /** Empty if the type does not expand. */
  readonly expanded: string;
}

type Entry = string | [signature: string, docs: string | number, expanded?: string];
type Stored = [format: number, entries: Entry[]];

interface Numbers {
  readonly tip: number;
  readonly symbol: number;
}

/** With its text, because a framework may give the same element the data of another page. */
const parsed = new WeakMap<Element, { readonly json: string; readonly stored: Stored }>();

/** What holds names: a block, or a mention in a sentence. */
const HOLDER = ":is(.tsb-block, .tsb-inline)";

export const nameAt = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest(`${HOLDER} [data-t]`) : null;

const blockOf = (name: Element): HTMLElement => name.closest(HOLDER) as HTMLElement;

/** The element with a block's tooltips: the nearest around it, or else before it. So several posts can share a page. */
function dataOf(block: Element): Element | undefined {
  const isBefore = (holder: Element): boolean =>
    Boolean(holder.compareDocumentPosition(block) & Node.DOCUMENT_POSITION_FOLLOWING);
  return (
    block.closest("[data-tsb-tips]") ??
    [...document.querySelectorAll("script.tsb-tips, [data-tsb-tips]")].filter(isBefore).pop()
  );
}

/**
 * Works out the omitted numbers: empty `data-t`s count up from `data-from`, and `data-s` defaults to `data-t`. They are
 * not written back, since a framework that patches the block would leave them there.
 */
export function numberedNames(block: HTMLElement): Map<HTMLElement, Numbers> {
  let next = Number(block.dataset.from);
  return new Map(
    [...block.querySelectorAll<HTMLElement>("[data-t]")].map((name) => {
      const tip = Number(name.getAttribute("data-t") || next++);
      return [name, { tip, symbol: Number(name.getAttribute("data-s") ?? tip) }];
    }),
  );
}

/**
 * A layout that rewrites a tag such as `<a ` (or `<table` in an older post) can put quotes and line breaks into the
 * JSON's strings. Escaping them makes it valid again.
 */
function parseStored(json: string): Stored {
  try {
    return JSON.parse(json);
  } catch {
    const escapeQuotes = (tag: string): string => tag.replace(/\\?"/g, '\\"');
    return JSON.parse(json.replace(/\s/g, " ").replace(/<[a-z]+(?: +[\w-]+(?:=\\?"[^"]*")?)+ *\/?>/g, escapeQuotes));
  }
}

export function tipOf(name: HTMLElement): Tip | undefined {
  const holder = dataOf(blockOf(name));
  const json = holder?.getAttribute("data-tsb-tips") ?? holder?.textContent;
  if (!holder || !json) return undefined;
  const known = parsed.get(holder);
  const stored = known?.json === json ? known.stored : parseStored(json);
  parsed.set(holder, { json, stored });
  const entry = stored[1][numberedNames(blockOf(name)).get(name)?.tip ?? -1];
  if (entry === undefined) return undefined;
  const [signature, docs = "", expanded = ""] = Array.isArray(entry) ? entry : [entry];
  const docsHtml = String(typeof docs === "number" ? stored[1][docs]?.[1] : docs);
  return { signature: reindented(signature), expanded: reindented(expanded), docsHtml };
}

/** A layout that squeezes white space leaves an older post's types indented by one space. Braces give the depth back. */
function reindented(type: string): string {
  let depth = 0;
  return type.replace(/\n (?! )(\})?|[{}]/g, (text, closer) => {
    if (text === "{") depth++;
    else if (text.endsWith("}")) depth--;
    return text[0] === "\n" ? `\n${"    ".repeat(Math.max(0, depth))}${closer ?? ""}` : text;
  });
}

/** Every name in the post that refers to the same symbol as `name`, including `name`. */
export function namesakesOf(name: HTMLElement): HTMLElement[] {
  const holder = dataOf(blockOf(name));
  const own = numberedNames(blockOf(name)).get(name)?.symbol;
  return [...document.querySelectorAll<HTMLElement>(HOLDER)].flatMap((block) => {
    const same = [...numberedNames(block)].filter(([, { symbol }]) => symbol === own).map(([other]) => other);
    return same.length > 0 && dataOf(block) === holder ? same : [];
  });
}
