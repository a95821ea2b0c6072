// The script of an editable post: it adds the Edit buttons, and loads the editor when one is pressed.
import type * as Editor from "../editor/main.ts";
import { element } from "../reader/element.ts";
import { forEachOnPage } from "./page.ts";
import { showProgress, showStatus, type Toolbar, toolButton } from "./toolbar.ts";

/** A script that is loaded as a module has no `currentScript`, but a stack names its address. */
const ownUrl =
  (document.currentScript as HTMLScriptElement | null)?.src ||
  /https?:\/\/\S+?(?=:\d+:\d+)/.exec(`${new Error().stack}`)?.[0];
const editorUrl = new URL("editor/editor.js", ownUrl);
let failures = 0;

forEachOnPage(".tsb-block[data-edit]", (block, left) => {
  // A theme that restores a copy of the page brings back these elements without their listeners.
  for (const stale of block.querySelectorAll(".tsb-tools, .cm-editor")) stale.remove();
  block.classList.remove("tsb-editing");
  let isOpening = false;
  const open = async (): Promise<void> => {
    if (isOpening) return;
    isOpening = true;
    showProgress(toolbar, 0);
    try {
      // A browser remembers that an import failed, so another try needs another URL.
      const editor: typeof Editor = await import(failures ? `${editorUrl}?${failures}` : `${editorUrl}`);
      await editor.open(block, toolbar, left);
    } catch (thrown) {
      failures++;
      console.error(thrown);
      showStatus(toolbar, "The editor could not be loaded", "bad");
    }
    isOpening = false;
  };
  const toolbar: Toolbar = {
    element: element("div", "tsb-tools"),
    status: element("span", "tsb-status"),
    edit: toolButton("Edit", open),
  };
  toolbar.status.setAttribute("role", "status");
  toolbar.element.append(toolbar.status, toolbar.edit);
  block.append(toolbar.element);
  left.addEventListener("abort", () => toolbar.element.remove());
  return toolbar.element;
});
