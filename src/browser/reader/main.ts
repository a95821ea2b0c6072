// The reader's script. A page may link it once for each post, and may gain or swap posts after it has loaded.
import { prepareBlocks } from "./blocks.ts";
import { listenToCopying } from "./copy.ts";
import { listenToKeys } from "./keyboard.ts";
import { listenToUnfolding } from "./pinned-types.ts";
import { listenToPointers } from "./pointer.ts";
import { followScheme } from "./scheme.ts";
import { TooltipView } from "./tooltip.ts";

function start(): void {
  const page = window as Window & { tsblogStarted?: boolean };
  if (page.tsblogStarted) return;
  page.tsblogStarted = true;
  const tooltip = new TooltipView();
  listenToPointers(tooltip);
  listenToKeys(tooltip);
  listenToCopying();
  listenToUnfolding();
  const paint = followScheme();
  const rescan = (): void => {
    tooltip.removeLeftovers();
    if (prepareBlocks()) paint();
  };
  new MutationObserver(rescan).observe(document, { childList: true, subtree: true });
  // For a script that adds a block and needs it prepared at once.
  document.addEventListener("tsblog:rescan", rescan);
  rescan();
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
