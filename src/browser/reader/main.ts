// The reader's script. A page may link it once for each post, and may gain posts after it has loaded.
import { addCopyButton, copyOnlyCode } from "./copy.ts";
import { listenToKeys } from "./keyboard.ts";
import { listenToPointers } from "./pointer.ts";
import { numberNames } from "./post-data.ts";
import { followScheme } from "./scheme.ts";
import { TooltipView } from "./tooltip.ts";

const RESCAN = "tsblog:rescan";

function prepareBlocks(): void {
  for (const pre of document.querySelectorAll<HTMLElement>(".tsb-block > pre:not([tabindex])")) {
    const hasNames = pre.querySelector("[data-t]") !== null;
    pre.tabIndex = 0;
    pre.setAttribute("role", "group");
    pre.setAttribute("aria-label", hasNames ? "Code. Arrow keys move between names and show their types." : "Code");
    numberNames(pre);
    addCopyButton(pre);
  }
  // What scrolls must be within reach of the keyboard.
  for (const box of document.querySelectorAll<HTMLElement>(".tsb-output > pre, .tsb-figure, .tsb-math")) {
    if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 8) box.tabIndex = 0;
  }
}

function start(): void {
  const page = window as Window & { tsblogStarted?: boolean };
  if (!page.tsblogStarted) {
    page.tsblogStarted = true;
    const tooltip = new TooltipView();
    listenToPointers(tooltip);
    listenToKeys(tooltip);
    copyOnlyCode();
    const paint = followScheme();
    document.addEventListener(RESCAN, () => {
      prepareBlocks();
      paint();
    });
  }
  document.dispatchEvent(new Event(RESCAN));
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
