// The preview's script. It loads a page again when the server says that it has changed or moved, and keeps the place.
import { EVENTS_PATH, type Greeting, type PageIdentity, type PreviewEvent } from "../../base/preview-protocol.ts";
import { listenToPanels, showWarnings } from "./panels.ts";
import { currentPlace, holdPlace, type Place } from "./place.ts";

/** What a page leaves for the one that replaces it. */
interface Handover {
  readonly place: Place;
  readonly identity?: PageIdentity;
  readonly isOurLoad: boolean;
}

const HANDOVER_KEY = `tsblog-handover ${self === top ? "" : location.pathname}`;
const { version = "", page } = document.currentScript?.dataset ?? {};
const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
const left: Handover | null = JSON.parse(sessionStorage.getItem(HANDOVER_KEY) ?? "null");
sessionStorage.removeItem(HANDOVER_KEY);
const handover = left?.isOurLoad || navigation?.type === "reload" ? left : null;
const identity: PageIdentity | undefined = page ? JSON.parse(page) : handover?.identity;
const placeToKeep = handover ? holdPlace(handover.place) : currentPlace;
const url = location.pathname + location.search;
let load: Greeting["load"] = handover?.isOurLoad ? undefined : navigation?.type === "reload" ? "reload" : "visit";
let isOurLoad = false;
let events: EventSource | undefined;

function onEvent(event: PreviewEvent): void {
  if (event.type === "warnings") {
    showWarnings(event.html);
    return;
  }
  events?.close();
  isOurLoad = true;
  history.scrollRestoration = "manual";
  if (event.type === "move") location.replace(event.pathname + location.search + location.hash);
  else location.reload();
}

/** A browser allows six connections to a host, so a hidden tab closes its event stream. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden || isOurLoad) return;
  const greeting: Greeting = { url, version, identity, load };
  load = undefined;
  events = new EventSource(`${EVENTS_PATH}?${new URLSearchParams({ page: JSON.stringify(greeting) })}`);
  events.onmessage = ({ data }) => onEvent(JSON.parse(data));
}

listenToPanels();
document.addEventListener("visibilitychange", listenWhileVisible);
addEventListener("pagehide", () => {
  events?.close();
  const next: Handover = { place: placeToKeep(), identity, isOurLoad };
  sessionStorage.setItem(HANDOVER_KEY, JSON.stringify(next));
});
addEventListener("pageshow", ({ persisted }) => {
  history.scrollRestoration = "auto";
  if (persisted) listenWhileVisible();
});
listenWhileVisible();
