// Copies only the code of a block, without its notes, its `//=>` values or its removed lines.
import { isDiff, newTextOf } from "./diff.ts";
import { element } from "./element.ts";
import { commandsOf } from "./shell-session.ts";

/** `fragment` is a copy of all or part of `block`, and is changed. */
function codeIn(fragment: DocumentFragment, block: Element): string {
  for (const line of fragment.querySelectorAll(".tsb-removed")) {
    // Remove the line's newline too.
    const newline = line.nextSibling ?? line.previousSibling;
    if (newline?.nodeType === Node.TEXT_NODE) newline.remove();
    line.remove();
  }
  for (const extra of fragment.querySelectorAll(".tsb-note, .tsb-title, samp, button")) extra.remove();
  const text = fragment.textContent;
  const isWholeLines = fragment.querySelector("code") !== null || text.includes("\n");
  return isWholeLines && isDiff(block) ? newTextOf(text) : text;
}

export async function copyBlock(block: Element): Promise<void> {
  const fragment = new DocumentFragment();
  // Only the `code` elements, since a theme may have put its own labels into the `pre`.
  for (const code of block.querySelector("pre")?.querySelectorAll("code") ?? []) fragment.append(code.cloneNode(true));
  const code = codeIn(fragment, block);
  // Sessions are told by their prompts, so that those of stored posts count too.
  const commands =
    block.querySelector("[data-t]") || isDiff(block) ? undefined : commandsOf(code, block.matches(".tsb-session"));
  const isCopied = await writeToClipboard(commands ?? code);
  const button = block.querySelector(".tsb-copy");
  button?.setAttribute("data-label", isCopied ? "Copied" : "Not copied");
  setTimeout(() => button?.removeAttribute("data-label"), 1500);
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
export function addCopyButton(block: Element): void {
  if (block.querySelector(":scope > .tsb-copy")) return;
  const button = element("button", "tsb-copy");
  button.type = "button";
  button.tabIndex = -1;
  button.setAttribute("aria-label", "Copy code");
  block.append(button);
}

/** Listens on the document, because a theme that clones or rewrites a block drops the listeners inside it. */
export function listenToCopying(): void {
  document.addEventListener("click", ({ target }) => {
    const block = target instanceof Element && target.closest(".tsb-copy")?.closest(".tsb-block");
    if (block) void copyBlock(block);
  });
  document.addEventListener("copy", (event) => {
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return;
    // Firefox splits a selection into several ranges around text that cannot be selected, such as a note.
    const range = selection.getRangeAt(0).cloneRange();
    const last = selection.getRangeAt(selection.rangeCount - 1);
    range.setEnd(last.endContainer, last.endOffset);
    const ancestor = range.commonAncestorContainer;
    const holder = ancestor instanceof Element ? ancestor : ancestor.parentElement;
    const block = holder?.closest(".tsb-block pre, .tsb-block:not(:has([contenteditable]))")?.closest(".tsb-block");
    if (block) replaceCopy(event, codeIn(range.cloneContents(), block));
  });
}
