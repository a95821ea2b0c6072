// The script of pages that have tabs, comparisons, folded lines or names in their prose.
import { listenToFolds, prepareFolds } from "./folds.ts";
import { listenToTabs, prepareTabs } from "./tabs.ts";

function start(): void {
  const page = window as Window & { tsblogExplains?: boolean };
  if (page.tsblogExplains) return;
  page.tsblogExplains = true;
  listenToTabs();
  listenToFolds();
  // Names in a sentence are tab stops, and the reader's script opens a tooltip on a click.
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLElement && target.matches(".tsb-inline [data-t]:focus-visible:not(.tsb-current)"))
      target.click();
  });
  const prepare = (): void => {
    prepareTabs();
    prepareFolds();
    for (const name of document.querySelectorAll<HTMLElement>('.tsb-inline [data-t]:not([tabindex="0"])'))
      name.tabIndex = 0;
  };
  new MutationObserver(prepare).observe(document, { childList: true, subtree: true });
  document.addEventListener("tsblog:refresh", prepare);
  prepare();
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
