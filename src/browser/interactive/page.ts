// What the scripts of live and editable posts have in common.

/** Sent to a demo's element. Its detail is the code to run, or null for the author's. */
export const RUN_DEMO = "tsblog:run-demo";

/** A site sends this to `document` when it has replaced content without a load. */
const REFRESH = "tsblog:refresh";

/** Sets an element up, and returns a child that it added. `left` aborts when all that it started must stop. */
type Prepare = (found: HTMLElement, left: AbortSignal) => Element;

/** A framework may keep an element, and give it the attributes of another page's. */
const identityOf = ({ dataset }: HTMLElement): string => [dataset.src, dataset.post, dataset.edit].join();

/**
 * Keeps each element that matches set up, for as long as it is on the page. A page may link a script once for each
 * post, and only the first copy acts.
 */
export function forEachOnPage(selector: string, prepare: Prepare): void {
  const key = Symbol.for(`tsblog ${selector}`);
  if (key in window) return;
  Object.assign(window, { [key]: true });
  const prepared = new Map<HTMLElement, { identity: string; added: Element; presence: AbortController }>();
  const scan = (): void => {
    const present = new Set(document.querySelectorAll<HTMLElement>(selector));
    for (const [found, { identity, added, presence }] of prepared) {
      if (present.has(found) && found.contains(added) && identity === identityOf(found)) continue;
      prepared.delete(found);
      presence.abort();
    }
    for (const found of present) {
      if (prepared.has(found)) continue;
      const presence = new AbortController();
      prepared.set(found, { identity: identityOf(found), added: prepare(found, presence.signal), presence });
    }
  };
  const start = (): void => {
    new MutationObserver(scan).observe(document, { childList: true, subtree: true });
    document.addEventListener(REFRESH, scan);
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
