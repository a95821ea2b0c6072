// Tooltips by keyboard. A block is one tab stop, and the arrows move between its names.
import { copyBlock } from "./copy.ts";
import { scrollAcross, scrollOnward } from "./long-lines.ts";
import { nameAt } from "./post-data.ts";
import type { TooltipView } from "./tooltip.ts";

export function listenToKeys(tooltip: TooltipView): void {
  // Listens in the capture phase, so that a slide deck or a theme never sees a key that is handled here.
  addEventListener(
    "keydown",
    (event) => {
      if (!handle(event, tooltip)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    true,
  );
  let isPressing = false;
  document.addEventListener("mousedown", () => {
    isPressing = true;
    setTimeout(() => {
      isPressing = false;
    });
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(".tsb-block pre"))
      target.toggleAttribute("data-tabbed", !isPressing);
    if (target !== tooltip.name && !tooltip.box.contains(target as Node)) tooltip.close();
  });
}

/** Returns true if the key was handled. */
function handle(event: KeyboardEvent, tooltip: TooltipView): boolean {
  const { key, target } = event;
  if (!(target instanceof HTMLElement)) return false;
  const isInside = tooltip.box.contains(target);
  const { name: openName } = tooltip;
  if (key === "Escape" && openName) {
    if (isInside) tooltip.focus(openName);
    tooltip.close();
    return true;
  }
  if (isInside && openName) return handleInside(event, target, openName, tooltip);
  const pre = target.closest<HTMLElement>(".tsb-block pre");
  const block = pre?.closest(".tsb-block");
  const current = nameAt(target);
  // A button or an editor inside the block keeps its own keys.
  if (!pre || !block || (target !== pre && !current)) return false;
  if (isCopyKey(event) && getSelection()?.isCollapsed) {
    void copyBlock(block);
    return true;
  }
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (key === "Tab") {
    // Focus the block itself, so that the browser's own Tab or Shift+Tab leaves it.
    tooltip.close();
    pre.focus({ preventScroll: true });
    return false;
  }
  // After a click, the arrows still scroll the page or turn the slide.
  if (event.shiftKey || (!current && !pre.hasAttribute("data-tabbed"))) return false;
  if (current && (key === "Enter" || key === " ")) {
    if (current === openName) (controlsOf(tooltip)[0] ?? tooltip.box).focus();
    else tooltip.focus(current);
    return true;
  }
  const next = nameToward(key, current, [...pre.querySelectorAll<HTMLElement>("[data-t]")]);
  const further = next === current ? undefined : next;
  if (key === "ArrowRight" && (current || !next) && scrollOnward(pre, current, further)) return true;
  if (!further && key === "ArrowLeft" && scrollAcross(pre, -1)) return true;
  if (!further && (key === "Home" || key === "End") && scrollAcross(pre, key === "End" ? 1e3 : -1e3)) return true;
  // At the last name the block stays where the reader has scrolled it.
  if (next && (further || !tooltip.name)) tooltip.focus(next);
  return next !== undefined;
}

/** On a layout without Latin letters, the key in the place of C counts. */
const isCopyKey = ({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): boolean =>
  (ctrlKey || metaKey) && !shiftKey && !altKey && (/^[ -~]$/.test(key) ? key.toLowerCase() === "c" : code === "KeyC");

/** The tooltip's controls in focus order: its actions first, then the links in its docs. */
function controlsOf({ box }: TooltipView): HTMLElement[] {
  return [
    ...box.querySelectorAll<HTMLElement>(".tsb-actions > *"),
    ...box.querySelectorAll<HTMLElement>(".tsb-docs a"),
  ];
}

function handleInside(event: KeyboardEvent, target: HTMLElement, name: HTMLElement, tooltip: TooltipView): boolean {
  const step =
    event.key === "Tab"
      ? event.shiftKey
        ? -1
        : 1
      : event.key === "ArrowRight"
        ? 1
        : event.key === "ArrowLeft"
          ? -1
          : 0;
  if (step === 0) {
    // Let the browser press the control or scroll the tooltip, but hide the key from other listeners.
    event.stopImmediatePropagation();
    return false;
  }
  const controls = controlsOf(tooltip);
  const next = controls[controls.indexOf(target) + step];
  if (next) next.focus();
  else tooltip.focus(name);
  return true;
}

function nameToward(key: string, current: HTMLElement | null, names: readonly HTMLElement[]): HTMLElement | undefined {
  const last = names[names.length - 1];
  if (key === "Home" || key === "End") return key === "Home" ? names[0] : last;
  if (!key.startsWith("Arrow")) return key === "Enter" ? names[0] : undefined;
  const isForward = key === "ArrowRight" || key === "ArrowDown";
  if (!current) return isForward ? names[0] : last;
  const index = names.indexOf(current);
  const onward = isForward ? names.slice(index + 1) : names.slice(0, index).reverse();
  if (key === "ArrowRight" || key === "ArrowLeft") return onward[0] ?? current;
  const lineOf = (name: Element | undefined): Element | null | undefined => name?.closest("code > span");
  const line = lineOf(onward.find((name) => lineOf(name) !== lineOf(current)));
  const distance = (name: Element): number =>
    Math.abs(name.getBoundingClientRect().left - current.getBoundingClientRect().left);
  return onward.filter((name) => lineOf(name) === line).sort((a, b) => distance(a) - distance(b))[0] ?? current;
}
