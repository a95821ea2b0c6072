// Makes "Go to declaration" a step in the browser's history, so that Back returns to the name.

const departures = new Map<unknown, () => void>();

/** Adds an entry with the same address, which a site's router and a deck both leave alone. Back calls `onReturn`. */
export function rememberPlace(name: HTMLElement, onReturn: () => void): void {
  const { top } = name.getBoundingClientRect();
  const key = Math.random();
  departures.set(key, () => {
    if (!name.isConnected) return;
    onReturn();
    // A router may have turned off the browser's own restoring.
    scrollBy({ top: name.getBoundingClientRect().top - top, behavior: "instant" });
  });
  const { state } = history;
  // VitePress scrolls to `scrollPosition` on Back, or else to the top.
  history.replaceState({ ...state, scrollPosition: scrollY, tsblogDeparture: key }, "");
  history.pushState({ ...state, tsblogDeparture: undefined }, "");
}

export function listenToReturns(): void {
  addEventListener("popstate", ({ state }) => {
    // Not at once: the browser restores the scroll position, and a deck its slide, after this event.
    setTimeout(() => departures.get(state?.tsblogDeparture)?.());
  });
}
