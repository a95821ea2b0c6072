// Copies only the code of a block, without its notes, its `//=>` values or its removed lines.
import { element } from "./content.ts";

function codeIn(container: ParentNode): string {
  for (const line of container.querySelectorAll(".tsb-removed")) {
    // Remove the line's newline too.
    const newline = line.nextSibling ?? line.previousSibling;
    if (newline?.nodeType === Node.TEXT_NODE) newline.remove();
    line.remove();
  }
  for (const extra of container.querySelectorAll(".tsb-note, samp, .tsb-copy, .tsb-title")) extra.remove();
  return (container as Node).textContent ?? "";
}

export async function copyBlock(pre: HTMLElement): Promise<void> {
  const code = codeIn(pre.cloneNode(true) as HTMLElement);
  const isCopied = await writeToClipboard(code);
  const button = pre.parentElement?.querySelector(".tsb-copy");
  if (!button) return;
  button.setAttribute("data-label", isCopied ? "Copied" : "Not copied");
  setTimeout(() => button.removeAttribute("data-label"), 1500);
}

async function writeToClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Pages served over plain HTTP have no clipboard API.
    document.addEventListener("copy", (event) => replaceCopy(event, text), { once: true });
    return document.execCommand("copy");
  }
}

function replaceCopy(event: ClipboardEvent, text: string): void {
  event.clipboardData?.setData("text/plain", text);
  event.preventDefault();
}

/** CSS draws the label, which keeps it out of the page's text. The button is no tab stop: Ctrl+C copies a block. */
export function addCopyButton(pre: HTMLElement): void {
  const button = element("button", "tsb-copy");
  button.type = "button";
  button.tabIndex = -1;
  button.setAttribute("aria-label", "Copy code");
  button.onclick = () => copyBlock(pre);
  pre.after(button);
}

export function copyOnlyCode(): void {
  document.addEventListener("copy", (event) => {
    const selection = getSelection();
    const range = selection?.isCollapsed === false && selection.rangeCount === 1 ? selection.getRangeAt(0) : undefined;
    const ancestor = range?.commonAncestorContainer;
    const holder = ancestor instanceof Element ? ancestor : ancestor?.parentElement;
    if (range && holder?.closest(".tsb-block")) replaceCopy(event, codeIn(range.cloneContents()));
  });
}
