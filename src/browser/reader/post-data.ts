// Finds a name's tooltip, and the other names of its symbol, within its own post.

export interface Tip {
  readonly signature: string;
  readonly docsHtml: string;
  /** Empty if the type does not expand. */
  readonly expanded: string;
}

type Entry = string | [signature: string, docs: string | number, expanded?: string];
type Stored = [format: number, entries: Entry[]];

const parsed = new WeakMap<Element, Stored>();

export const nameAt = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest(".tsb-block [data-t]") : null;

/** Finds the nearest tooltip script before a name, which lets several posts share a page. */
function dataOf(name: Element): Element | undefined {
  const isBefore = (script: Element): boolean =>
    Boolean(script.compareDocumentPosition(name) & Node.DOCUMENT_POSITION_FOLLOWING);
  return [...document.querySelectorAll("script.tsb-tips")].filter(isBefore).pop();
}

/** Fills in the omitted numbers: empty `data-t`s count up from `data-from`, and `data-s` defaults to `data-t`. */
export function numberNames(pre: HTMLElement): void {
  let next = Number(pre.closest<HTMLElement>(".tsb-block")?.dataset.from);
  for (const { dataset } of pre.querySelectorAll<HTMLElement>("[data-t]")) {
    dataset.t ||= String(next++);
    dataset.s ??= dataset.t;
  }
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
  const script = dataOf(name);
  if (!script) return undefined;
  const stored: Stored = parsed.get(script) ?? parseStored(script.textContent);
  parsed.set(script, stored);
  const entry = stored[1][Number(name.dataset.t)];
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
  const script = dataOf(name);
  const candidates = document.querySelectorAll<HTMLElement>(`.tsb-block [data-s="${Number(name.dataset.s)}"]`);
  return [...candidates].filter((other) => dataOf(other) === script);
}
