// The one tooltip of a page. It lives in the top layer, where no parent can clip or scale it.
import { declarationLink, fillTooltip } from "./content.ts";
import { element } from "./element.ts";
import { keepBeside } from "./placement.ts";
import { nameAt, namesakesOf, tipOf } from "./post-data.ts";
import { rememberPlace } from "./way-back.ts";

const ID = "tsb-tooltip";

const isOnPage = (name: HTMLElement): boolean => nameAt(name) === name && name.getClientRects().length > 0;
const meaningOf = (name: HTMLElement): string => JSON.stringify([name.textContent, tipOf(name)]);

export class TooltipView {
  readonly box = element("div", "tsb-tooltip");
  /** The name whose tooltip is open. */
  name?: HTMLElement;
  /** True if a tap or a key opened the tooltip, or it was clicked. It then stays open when the mouse leaves. */
  isPinned = false;
  #marked: HTMLElement[] = [];
  /** What the open name and its tooltip said when it opened. */
  #shown = "";
  #stopPlacing?: () => void;

  constructor() {
    this.box.id = ID;
    this.box.tabIndex = -1;
    this.box.setAttribute("role", "tooltip");
    this.box.setAttribute("popover", "manual");
  }

  open(name: HTMLElement, isPinned: boolean): void {
    if (name === this.name) {
      this.isPinned ||= isPinned;
      return;
    }
    this.close();
    // The page may have gone while the mouse rested on the name.
    const tip = isOnPage(name) && tipOf(name);
    if (!tip) return;
    this.name = name;
    this.isPinned = isPinned;
    this.#shown = meaningOf(name);
    this.#marked = namesakesOf(name).filter((other) => other !== name);
    for (const other of this.#marked) other.classList.add("tsb-same");
    name.classList.add("tsb-current");
    name.setAttribute("aria-describedby", ID);
    const { box } = this;
    const declaration =
      name.dataset.d === undefined ? this.#marked.find((other) => other.dataset.d !== undefined) : undefined;
    box.style.cssText = "";
    box.classList.remove("tsb-expanded");
    this.matchScheme();
    document.body.append(box);
    box.showPopover?.();
    fillTooltip(box, tip, declaration && declarationLink(declaration, () => this.#leave(name, declaration)));
    this.#stopPlacing = keepBeside(name, box);
  }

  close(): void {
    this.#stopPlacing?.();
    this.#stopPlacing = undefined;
    for (const other of this.#marked.splice(0)) other.classList.remove("tsb-same");
    this.name?.classList.remove("tsb-current");
    this.name?.removeAttribute("aria-describedby");
    this.name = undefined;
    this.box.remove();
  }

  matchScheme(): void {
    if (this.name) this.box.style.colorScheme = getComputedStyle(this.name).colorScheme;
  }

  /** After a change of page, the open name may be gone, hidden or reused, or a clone of the box may have come back. */
  removeLeftovers(): void {
    const { name } = this;
    if (name && !(this.box.isConnected && isOnPage(name) && meaningOf(name) === this.#shown)) this.close();
    const found = document.getElementById(ID);
    if (found !== this.box) found?.remove();
  }

  /** Focuses a name and opens its tooltip. Names can take focus, but are not tab stops. */
  focus(name: HTMLElement): void {
    name.tabIndex = -1;
    name.focus({ preventScroll: true });
    name.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    this.open(name, true);
  }

  #leave(name: HTMLElement, declaration: HTMLElement): void {
    rememberPlace(name, () => this.#goTo(name));
    this.#goTo(declaration);
  }

  #goTo(name: HTMLElement): void {
    this.close();
    name.closest("details")?.setAttribute("open", "");
    // A slide deck listens for this event and turns to the name's slide.
    name.dispatchEvent(new Event("tsblog:reveal", { bubbles: true }));
    name.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
    this.focus(name);
  }
}
