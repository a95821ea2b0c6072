// Shows what sandboxed code prints and throws, in the style of a post's own output.
import { element } from "../reader/element.ts";
import { BUILD_LIMITS, MOST_LINES, type SandboxMessage } from "./sandbox/messages.ts";

export function outputBox(text = "", className = ""): HTMLElement {
  const box = element("div", `tsb-output ${className}`.trim());
  const pre = box.appendChild(element("pre", ""));
  // It may scroll.
  pre.tabIndex = 0;
  pre.append(element("samp", "", text));
  return box;
}

/** Keeps only the last version of a line that was overwritten with `\r`. */
export const asTerminalText = (text: string): string =>
  text
    .split(/\r*\n/)
    .map((line) => line.split("\r").findLast(Boolean) ?? "")
    .join("\n");

export class OutputPanel {
  readonly element = element("div", "tsb-printed");
  readonly #boxes = new Map<string, HTMLElement>();
  #characters = 0;

  /** Ignores the messages that are not about output. */
  show(message: SandboxMessage): void {
    if (message.type === "clear") this.clear();
    else if (message.type === "cut") this.#add("tsb-notice", `The output was cut at ${MOST_LINES} lines or 100 kB.`);
    else if (message.type === "output") this.#add("", asTerminalText(String(message.text)));
    else if (message.type === "error") this.#add("tsb-thrown", String(message.text));
  }

  notify(text: string): void {
    this.#characters = 0;
    this.#add("tsb-notice", text);
  }

  clear(): void {
    this.element.replaceChildren();
    this.#boxes.clear();
    this.#characters = 0;
  }

  #add(className: string, text: string): void {
    // The sandbox keeps to the limit itself, unless the code in it has tampered with that.
    this.#characters += text.length + 1;
    if (this.#characters > 2 * BUILD_LIMITS.characters) return;
    const box = this.#boxes.get(className);
    if (box) box.querySelector("samp")?.append(`\n${text}`);
    else this.#boxes.set(className, this.element.appendChild(outputBox(text, className)));
  }
}
