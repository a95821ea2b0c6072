// The reader's script. A page may link it more than once, and may gain, swap or patch posts after it has loaded.
import { prepareBlocks } from "./blocks.ts";
import { listenToCopying } from "./copy.ts";
import { loadExtras } from "./extras.ts";
import { listenToKeys } from "./keyboard.ts";
import { listenToUnfolding } from "./pinned-types.ts";
import { listenToPointers } from "./pointer.ts";
import { followScheme } from "./scheme.ts";
import { TooltipView } from "./tooltip.ts";
import { listenToReturns } from "./way-back.ts";

function start(): void {
  const page = window as Window & { tsblogStarted?: boolean };
  if (page.tsblogStarted) return;
  page.tsblogStarted = true;
  const tooltip = new TooltipView();
  listenToPointers(tooltip);
  listenToKeys(tooltip);
  listenToCopying();
  listenToUnfolding();
  listenToReturns();
  const paint = followScheme(() => tooltip.matchScheme());
  const prepare = (isRefresh: boolean): void => {
    tooltip.removeLeftovers();
    loadExtras();
    if (prepareBlocks(isRefresh)) paint();
  };
  new MutationObserver(() => prepare(false)).observe(document, { childList: true, subtree: true });
  // For a script that has changed the page. `tsblog:rescan` is the older name.
  for (const type of ["tsblog:refresh", "tsblog:rescan"]) document.addEventListener(type, () => prepare(true));
  addEventListener("pagehide", () => tooltip.close());
  prepare(true);
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
