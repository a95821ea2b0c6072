// The preview's script. It reloads a page that the server says is out of date, and keeps its scroll position.

const SCROLL_KEY = `tsblog-scroll ${location.pathname}`;
const query = new URLSearchParams({ page: location.pathname, version: document.currentScript?.dataset.version ?? "" });
let events: EventSource | undefined;

/** A browser allows six connections to a host, so a hidden tab closes its event stream. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(`/__tsblog/events?${query}`);
  events.onmessage = () => {
    events?.close();
    sessionStorage.setItem(SCROLL_KEY, JSON.stringify([scrollX, scrollY]));
    location.reload();
  };
}

const saved = sessionStorage.getItem(SCROLL_KEY);
sessionStorage.removeItem(SCROLL_KEY);
if (saved) {
  const [left, top]: number[] = JSON.parse(saved);
  const restore = (): void => scrollTo({ left, top, behavior: "instant" });
  restore();
  addEventListener("load", restore);
}

const overlay = document.getElementById("tsblog-overlay");
overlay?.querySelector("button")?.addEventListener("click", () => overlay.remove());
document.addEventListener("visibilitychange", listenWhileVisible);
addEventListener("pagehide", () => events?.close());
addEventListener("pageshow", ({ persisted }) => persisted && listenWhileVisible());
listenWhileVisible();
