// Gives code the colour scheme of the page, even in a theme that sets no `color-scheme` or has its own toggle.

/** Light text means a dark page, whatever its background is made of. */
function isOnDark(block: Element): boolean | undefined {
  const { color } = getComputedStyle(block.parentElement ?? block);
  const [first = 0, green = 0, blue = 0] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  if (color.startsWith("rgb")) return 0.3 * first + 0.59 * green + 0.11 * blue > 140;
  return color.startsWith("okl") ? first > 0.62 : undefined;
}

/** Watches for changes of scheme. Returns the update function, to call when blocks are added. */
export function followScheme(): () => void {
  const paint = (): void => {
    // Observed again each time, because Turbo replaces the body.
    for (const root of [document.documentElement, document.body]) observer.observe(root, { attributes: true });
    const blocks = [...document.querySelectorAll<HTMLElement>(".tsb-block, .tsb-output, .tsb-alert, .tsb-diagram")];
    // Read all styles before writing any, to avoid one style recalculation for each block.
    blocks.map(isOnDark).forEach((isDark, index) => {
      blocks[index]?.style.setProperty("color-scheme", isDark === undefined ? "" : isDark ? "dark" : "light");
    });
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
  const observer = new MutationObserver(paint);
  addEventListener("load", paint);
  addEventListener(
    "transitionend",
    ({ propertyName, target }) => propertyName === "color" && target === document.body && paint(),
  );
  return paint;
}
