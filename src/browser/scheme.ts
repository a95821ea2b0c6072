// Matches code to the page around it, also where a theme is dark without saying so, or has a switch of its own.

/** Light text means a dark page, whatever its background is made of. */
function isOnDark(block: Element): boolean | undefined {
  const { color } = getComputedStyle(block.parentElement ?? block);
  const [first = 0, green = 0, blue = 0] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  if (color.startsWith("rgb")) return 0.3 * first + 0.59 * green + 0.11 * blue > 140;
  return color.startsWith("okl") ? first > 0.62 : undefined;
}

/** Gives the function that does it, for blocks that come later. */
export function followScheme(): () => void {
  const paint = (): void => {
    const blocks = [...document.querySelectorAll<HTMLElement>(".tsb-block, .tsb-output, .tsb-alert")];
    // All reading comes before any writing, or each block would cost a style pass.
    blocks.map(isOnDark).forEach((isDark, index) => {
      blocks[index]?.style.setProperty("color-scheme", isDark === undefined ? "" : isDark ? "dark" : "light");
    });
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
  const observer = new MutationObserver(paint);
  for (const root of [document.documentElement, document.body]) observer.observe(root, { attributes: true });
  addEventListener("load", paint);
  addEventListener(
    "transitionend",
    ({ propertyName, target }) => propertyName === "color" && target === document.body && paint(),
  );
  return paint;
}
