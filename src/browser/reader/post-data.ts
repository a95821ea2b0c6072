// Finds a name's tooltip, and the other names of its symbol, within its own post.

export interface Tip {
  readonly signature: string;
  readonly docsHtml?: string;
  readonly expanded?: string;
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
  let next = Number(pre.parentElement?.dataset.from);
  for (const { dataset } of pre.querySelectorAll<HTMLElement>("[data-t]")) {
    dataset.t ||= String(next++);
    dataset.s ??= dataset.t;
  }
}

export function tipOf(name: HTMLElement): Tip | undefined {
  const script = dataOf(name);
  if (!script) return undefined;
  const stored: Stored = parsed.get(script) ?? JSON.parse(script.textContent);
  parsed.set(script, stored);
  const entry = stored[1][Number(name.dataset.t)];
  if (!Array.isArray(entry)) return entry === undefined ? undefined : { signature: entry };
  const [signature, docs, expanded] = entry;
  return { signature, expanded, docsHtml: String(typeof docs === "number" ? stored[1][docs]?.[1] : docs) };
}

/** Every name in the post that refers to the same symbol as `name`, including `name`. */
export function namesakesOf(name: HTMLElement): HTMLElement[] {
  const script = dataOf(name);
  const candidates = document.querySelectorAll<HTMLElement>(`.tsb-block [data-s="${Number(name.dataset.s)}"]`);
  return [...candidates].filter((other) => dataOf(other) === script);
}
