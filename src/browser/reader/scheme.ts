// Gives code the colour scheme of the page, even in a theme that sets no `color-scheme` or has its own toggle.

const PAINTED = ".tsb-block, .tsb-output, .tsb-alert, .tsb-diagram, .tsb-inline, .tsb-tests, .tsb-tabs, .tsb-label";

function ancestorsOf(element: Element): Element[] {
  const parent = element.parentElement;
  return parent ? [...ancestorsOf(parent), parent] : [];
}

/** The colour of an element's text, or the colour to which it is fading. */
function textColourOf(holder: Element): string {
  const { color } = getComputedStyle(holder);
  for (const each of [...ancestorsOf(holder), holder]) {
    const fade = each.getAnimations().find((one) => (one as CSSTransition).transitionProperty === "color");
    if (fade && getComputedStyle(each).color === color)
      return String((fade.effect as KeyframeEffect).getKeyframes().pop()?.color);
  }
  return color;
}

/** Empty if it is unknown. Unless the page says that it is dark, light text says so, whatever the background is made of. */
function schemeInside(holder: Element): string {
  const isDeclared = /^(?:only )?dark(?: only)?$/.test(getComputedStyle(holder).colorScheme);
  if (isDeclared || document.documentElement.matches('.dark, [data-theme="dark"]')) return "dark";
  const colour = textColourOf(holder);
  const [first = 0, green = 0, blue = 0] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
  if (colour.startsWith("rgb")) return 0.3 * first + 0.59 * green + 0.11 * blue > 140 ? "dark" : "light";
  return colour.startsWith("okl") ? (first > 0.62 ? "dark" : "light") : "";
}

/** Watches for changes of scheme, and calls `onPainted` after each. Returns the function to call when blocks are added. */
export function followScheme(onPainted: () => void): () => void {
  const paint = (): void => {
    // A block in an alert inherits its scheme.
    const blocks = [...document.querySelectorAll<HTMLElement>(`:is(${PAINTED}):not(.tsb-alert *)`)];
    const holders = new Set(blocks.map((block) => block.parentElement as Element));
    // Read all styles before writing any, to avoid one style recalculation for each block.
    const schemes = new Map([...holders].map((holder) => [holder, schemeInside(holder)]));
    for (const block of blocks) block.style.colorScheme = schemes.get(block.parentElement as Element) ?? "";
    // A switch may be on any element above a block, or on a `meta` or a stylesheet's `link`.
    observer.disconnect();
    observer.observe(document.head, { attributes: true, subtree: true });
    for (const holder of holders)
      for (const each of [...ancestorsOf(holder), holder]) observer.observe(each, { attributes: true });
    onPainted();
  };
  const observer = new MutationObserver(paint);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
  addEventListener("load", paint);
  document.addEventListener("load", ({ target }) => target instanceof HTMLLinkElement && paint(), true);
  addEventListener("transitionend", ({ propertyName, target }) => {
    if (propertyName === "color" && (target as Element).querySelector(PAINTED)) paint();
  });
  return paint;
}
