// The search page's keys: `/` returns to the field, and the up and down arrows move between the field and the results.

export function listenToSearchKeys(field: HTMLInputElement, list: HTMLElement): void {
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    // An input method uses the arrows to choose a word. AltGr, which some keyboards need for `/`, is Ctrl with Alt.
    if (event.isComposing || event.metaKey || event.ctrlKey !== event.altKey || !(target instanceof HTMLElement))
      return;
    if (key === "/" && !target.isContentEditable && !target.matches("input, textarea, select")) {
      event.preventDefault();
      field.focus();
      field.select();
    } else if (key === "ArrowDown" || key === "ArrowUp") {
      const stops: HTMLElement[] = [field, ...list.querySelectorAll("a")];
      const next = stops.includes(target) && stops[stops.indexOf(target) + (key === "ArrowDown" ? 1 : -1)];
      if (!next) return;
      event.preventDefault();
      next.focus();
    }
  });
}
