// The buttons on the lower edge of an editable block.
import { element } from "../reader/element.ts";

/** Its label is drawn by CSS, so that it is never part of the page's text. */
export function toolButton(label: string, action: () => void): HTMLButtonElement {
  const button = element("button", `tsb-tool tsb-${label.toLowerCase().replace(" ", "-")}`);
  button.type = "button";
  button.setAttribute("aria-label", label);
  button.onclick = action;
  return button;
}

export interface Toolbar {
  readonly element: HTMLElement;
  readonly status: HTMLElement;
  readonly edit: HTMLButtonElement;
}

export function showProgress({ status }: Toolbar, fraction: number): void {
  const bar = status.querySelector("progress") ?? element("progress", "");
  bar.value = fraction;
  bar.setAttribute("aria-label", "Loading");
  if (!bar.isConnected) status.replaceChildren(bar, "Loading");
  delete status.dataset.tone;
}

export function showStatus({ status }: Toolbar, text: string, tone = ""): void {
  if (status.textContent !== text) status.textContent = text;
  status.dataset.tone = tone;
}
