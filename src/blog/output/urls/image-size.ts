// The `width` and `height` of an image, which let a browser keep its place before it has loaded.
import { imageMeta } from "image-meta";

/** Returns the attributes to add. Any that the author gave are kept, and the other follows from the image's shape. */
export function sizeAttributes(bytes: Uint8Array, given: ReadonlyMap<string, string>): Map<string, string> {
  const size = sizeOf(bytes);
  const [width, height] = [given.get("width"), given.get("height")];
  const typed = width ?? height;
  const isOpen = (width === undefined || height === undefined) && /^\d+(?:px)?$/.test(typed ?? "0");
  if (!size || !isOpen || /(?:^|[;\s])(?:max-)?height\s*:/.test(given.get("style") ?? "")) return new Map();
  const scale = typed === undefined ? 1 : Number.parseInt(typed, 10) / (width === undefined ? size.height : size.width);
  return new Map([
    ["width", String(Math.round(size.width * scale))],
    ["height", String(Math.round(size.height * scale))],
    // Without `height: auto`, a theme that narrows the image would squash it.
    ["class", `${given.get("class") ?? ""} tsb-image`.trim()],
  ]);
}

function sizeOf(bytes: Uint8Array): { width: number; height: number } | undefined {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes);
    if (!(width >= 1 && height >= 1)) return undefined;
    // A camera stores an upright photo on its side, and notes the turn.
    return orientation >= 5 ? { width: height, height: width } : { width, height };
  } catch {
    // It is in a format that the library does not know. A browser still may.
    return undefined;
  }
}
