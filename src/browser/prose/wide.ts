// Loaded for a page with tables, charts, diagrams or math. What is too wide for the page scrolls, and shows that it does.
import { keepLabelsLegible } from "./labels.ts";
import { showWhereMoreIs } from "./more.ts";

const BOXES = ".tsb-figure, .tsb-diagram, .tsb-math, .tsb-long-math";
const DRAWINGS = ":is(.tsb-figure, .tsb-diagram) svg:not(svg svg)";

const scrolls = (box: Element): boolean => /auto|scroll/.test(getComputedStyle(box).overflowX);

function blockAround({ parentElement: parent }: Element): Element {
  if (!parent) return document.documentElement;
  return /^(?:inline|contents)$/.test(getComputedStyle(parent).display) ? blockAround(parent) : parent;
}

/** The block around it may have grown with it, so the window is a limit too. */
function isTooWide(element: Element): boolean {
  const room = Math.min(blockAround(element).getBoundingClientRect().width, document.documentElement.clientWidth);
  return element.getBoundingClientRect().width > room + 1;
}

/** What scrolls a table or a formula. Where the theme and the post have nothing for that, it is made once it is needed. */
function boxFor(element: HTMLElement): HTMLElement | undefined {
  const { parentElement: parent } = element;
  if (scrolls(element)) return element;
  if (parent?.childElementCount === 1 && parent !== document.body && scrolls(parent)) return parent;
  if (!isTooWide(element)) return undefined;
  if (element.matches("table")) {
    Object.assign(element.style, { display: "block", maxWidth: "100%", overflowX: "auto" });
    return element;
  }
  const box = Object.assign(document.createElement("span"), { className: "tsb-long-math" });
  element.replaceWith(box);
  box.appendChild(document.createElement("span")).append(element);
  return box;
}

function start(): void {
  const page = window as Window & { tsblogFitsWide?: boolean };
  if (page.tsblogFitsWide) return;
  page.tsblogFitsWide = true;
  const watched = new WeakSet<Element>();
  const boxes = new WeakSet<Element>();
  let isDue = false;
  const fit = (): void => {
    isDue = false;
    const drawings = [...document.querySelectorAll<SVGSVGElement>(DRAWINGS)];
    drawings.forEach(keepLabelsLegible);
    const loose = [...document.querySelectorAll<HTMLElement>(`:is(table, math):not(:is(${BOXES}, pre, math) *)`)];
    const inFigures = document.querySelectorAll<HTMLElement>(`${BOXES}, .tsb-figure table`);
    const found = [...inFigures, ...loose.flatMap((each) => boxFor(each) ?? [])].filter(scrolls);
    for (const box of found) boxes.add(box);
    showWhereMoreIs(found);
    // A closed `details` or a hidden slide has no sizes until it is shown.
    for (const each of [...found, ...drawings, ...loose].filter((one) => !watched.has(one))) {
      watched.add(each);
      sizes.observe(each);
    }
  };
  const fitSoon = (): void => {
    if (!isDue) requestAnimationFrame(fit);
    isDue = true;
  };
  const sizes = new ResizeObserver(fitSoon);
  const bringsAny = ({ addedNodes }: MutationRecord): boolean =>
    [...addedNodes].some(
      (node) => node instanceof Element && node.matches(":is(table, math, svg), :has(table, math, svg)"),
    );
  new MutationObserver((changes) => changes.some(bringsAny) && fitSoon()).observe(document, {
    childList: true,
    subtree: true,
  });
  // Neither event bubbles. A stylesheet that arrives late changes what fits.
  document.addEventListener(
    "scroll",
    ({ target }) => boxes.has(target as Element) && showWhereMoreIs([target as HTMLElement]),
    true,
  );
  document.addEventListener("load", fitSoon, true);
  addEventListener("resize", fitSoon);
  fit();
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
