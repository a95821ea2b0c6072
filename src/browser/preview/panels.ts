// The overlay of errors and the list of warnings, whose links open the editor.
import { OPEN_PATH } from "../../base/preview-protocol.ts";

const OPEN_KEY = "tsblog-warnings-open";
let shown = "";

export function showWarnings(html: string): void {
  if (html === shown) return;
  shown = html;
  document.getElementById("tsblog-warnings")?.remove();
  document.body.insertAdjacentHTML("beforeend", html);
  const panel = document.querySelector<HTMLDetailsElement>("#tsblog-warnings");
  if (!panel) return;
  panel.open ||= sessionStorage.getItem(OPEN_KEY) === "true";
  panel.querySelector("summary")?.addEventListener("click", () => sessionStorage.setItem(OPEN_KEY, `${!panel.open}`));
}

async function openEditor(link: HTMLAnchorElement): Promise<void> {
  // The server looks at the Origin header, which a site's own referrer policy could blank.
  const failure = await fetch(link.href, { method: "POST", referrerPolicy: "same-origin" }).then(
    (response) => response.text(),
    () => "The preview is not running.",
  );
  link.querySelector("span")?.remove();
  if (failure) link.appendChild(document.createElement("span")).textContent = ` (${failure})`;
}

export function listenToPanels(): void {
  const overlay = document.getElementById("tsblog-overlay");
  overlay?.querySelector("button")?.addEventListener("click", () => overlay.remove());
  const onClick = (event: MouseEvent): void => {
    const link = (event.target as Element).closest?.<HTMLAnchorElement>(`[id^=tsblog-] a[href^="${OPEN_PATH}?"]`);
    if (!link) return;
    event.preventDefault();
    // A theme's script may take every link for a page to load.
    event.stopPropagation();
    void openEditor(link);
  };
  addEventListener("click", onClick, { capture: true });
}
