// Keeps a tooltip beside its name and inside the screen.
import { autoUpdate, computePosition, flip, hide, offset, shift, size } from "@floating-ui/dom";

/*! Holds Floating UI: MIT licence, copyright Floating UI contributors. */
const MARGIN = 8;

/** Positions `box` next to `name`, and follows scrolling until the returned function is called. */
export function keepBeside(name: HTMLElement, box: HTMLElement): () => void {
  // The side is chosen once, so that a tooltip which grows does not jump from under the pointer.
  let placement: "bottom-start" | "top-start" | undefined;
  return autoUpdate(name, box, async () => {
    const fit = size({
      padding: MARGIN,
      apply: ({ availableHeight }) => box.style.setProperty("--room", `${Math.max(96, availableHeight)}px`),
    });
    const middleware = [
      offset(4),
      !placement && flip({ padding: MARGIN, flipAlignment: false, crossAxis: false }),
      shift({ padding: MARGIN }),
      fit,
      hide(),
    ];
    const found = await computePosition(name, box, {
      strategy: "fixed",
      placement: placement ?? "bottom-start",
      middleware,
    });
    placement = found.placement === "top-start" ? "top-start" : "bottom-start";
    box.style.left = `${Math.round(found.x)}px`;
    box.style.top = `${Math.round(found.y)}px`;
    box.style.visibility = found.middlewareData.hide?.referenceHidden ? "hidden" : "";
  });
}
