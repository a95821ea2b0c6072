// Turns a run of labelled panels into tabs. Groups with the same labels switch together, and the choice is remembered.
import { element } from "../reader/element.ts";

const STORAGE_KEY = "tsblog-tabs";
const panelsByList = new WeakMap<Element, HTMLElement[]>();

const labelOf = (panel: Element): string => panel.querySelector(".tsb-label")?.textContent ?? "";
const lists = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(".tsb-tabs")];

/** The labels that the reader has chosen, the latest first. */
function remembered(): string[] {
  try {
    return [...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]")];
  } catch {
    return [];
  }
}

function remember(label: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...new Set([label, ...remembered()])].slice(0, 20)));
  } catch {
    // Storage may be turned off. The choice then holds for this page.
  }
}

/** A host may put each panel into wrappers of its own. */
function outermost(panel: Element): Element {
  const parent = panel.parentElement;
  const isWrapper =
    parent?.matches("div") && [...parent.children].filter((each) => !each.matches(".tsb-tabs")).length === 1;
  return parent && isWrapper ? outermost(parent) : panel;
}

export function prepareTabs(): void {
  // A cloned or patched page has lists that know no panels.
  for (const list of lists()) if (!panelsByList.get(list)?.every((panel) => panel.isConnected)) list.remove();
  const known = new Set(lists().flatMap((list) => panelsByList.get(list) ?? []));
  const groups: HTMLElement[][] = [];
  for (const panel of document.querySelectorAll<HTMLElement>(".tsb-tab")) {
    if (known.has(panel)) continue;
    const last = groups.at(-1)?.at(-1);
    const follows =
      last && last.dataset.group === panel.dataset.group && outermost(last).nextElementSibling === outermost(panel);
    if (follows) groups.at(-1)?.push(panel);
    else groups.push([panel]);
  }
  for (const panels of groups) {
    const list = listFor(panels);
    outermost(panels[0] as Element).before(list);
    const labels = panels.map(labelOf);
    select(list, Math.max(0, labels.indexOf(remembered().find((label) => labels.includes(label)) ?? "")));
  }
}

function listFor(panels: HTMLElement[]): HTMLElement {
  const list = element("div", "tsb-tabs");
  list.setAttribute("role", "tablist");
  // The name of a compared option is too long for each tab of a phone, so it is drawn once, above them.
  const [option = ""] = (panels[0]?.closest(".tsb-compare") && /^\w+: /.exec(labelOf(panels[0]))) || [];
  if (option) list.dataset.option = option;
  for (const panel of panels) {
    const tab = Object.assign(document.createElement("button"), { type: "button" });
    tab.append(
      Object.assign(document.createElement("span"), { hidden: true, textContent: option }),
      labelOf(panel).slice(option.length),
    );
    tab.setAttribute("aria-label", labelOf(panel));
    tab.setAttribute("role", "tab");
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-label", labelOf(panel));
    list.append(tab);
  }
  panelsByList.set(list, panels);
  return list;
}

function select(list: Element, chosen: number): void {
  for (const [index, panel] of panelsByList.get(list)?.entries() ?? []) {
    const tab = list.children[index] as HTMLElement;
    tab.setAttribute("aria-selected", String(index === chosen));
    tab.tabIndex = index === chosen ? 0 : -1;
    panel.dataset.state = index === chosen ? "shown" : "hidden";
  }
}

function choose(tab: HTMLElement): void {
  const own = tab.parentElement as HTMLElement;
  const label = tab.textContent ?? "";
  const { top } = tab.getBoundingClientRect();
  for (const list of lists()) {
    const index = [...list.children].findIndex((other) => (list === own ? other === tab : other.textContent === label));
    if (index >= 0) select(list, index);
  }
  // A group further up may have changed its height.
  scrollBy({ top: tab.getBoundingClientRect().top - top, behavior: "instant" });
  remember(label);
  // Blocks that were hidden could not be measured.
  document.dispatchEvent(new Event("tsblog:refresh"));
}

export function listenToTabs(): void {
  const tabAt = (target: EventTarget | null): HTMLElement | null =>
    target instanceof Element ? target.closest(".tsb-tabs > button") : null;
  document.addEventListener("click", ({ target }) => {
    const tab = tabAt(target);
    if (tab) choose(tab);
  });
  const onKey = (event: KeyboardEvent): void => {
    const tab = tabAt(event.target);
    const tabs = [...(tab?.parentElement?.children ?? [])] as HTMLElement[];
    const at = tabs.indexOf(tab as HTMLElement);
    const steps: Readonly<Record<string, number>> = {
      ArrowLeft: at - 1,
      ArrowRight: (at + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    const next = event.key in steps && !event.altKey ? tabs.at(steps[event.key] as number) : undefined;
    if (!next) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    next.focus();
    choose(next);
  };
  // In the capture phase, so that a slide deck does not turn its slide.
  addEventListener("keydown", onKey, true);
  // Going to a declaration opens its tab.
  document.addEventListener("tsblog:reveal", ({ target }) => {
    const panel = (target as Element).closest<HTMLElement>(".tsb-tab");
    for (const list of panel ? lists() : []) {
      const index = panelsByList.get(list)?.indexOf(panel as HTMLElement) ?? -1;
      if (index >= 0) select(list, index);
    }
  });
}
