// What the scripts of live and editable posts have in common.

/** Sent to a demo's element. Its detail is the code to run, or null for the author's. */
export const RUN_DEMO = "tsblog:run-demo";

/**
 * Calls `prepare` once for each element that matches, now and whenever the page gains one. A page may link a script
 * once for each post, and only the first copy acts.
 */
export function forEachOnPage(selector: string, prepare: (found: HTMLElement) => void): void {
  const key = Symbol.for(`tsblog ${selector}`);
  if (key in window) return;
  Object.assign(window, { [key]: true });
  const prepared = new WeakSet<Element>();
  const scan = (): void => {
    for (const found of document.querySelectorAll<HTMLElement>(selector)) {
      if (prepared.has(found)) continue;
      prepared.add(found);
      prepare(found);
    }
  };
  const start = (): void => {
    new MutationObserver(scan).observe(document.documentElement, { childList: true, subtree: true });
    scan();
  };
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
}

export async function download(url: string | URL): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response;
}
