// A demo's frame, which fits its content, with what the demo prints below it.
import { element } from "../reader/element.ts";
import { type Frame, sandboxedFrame } from "./frame.ts";
import { OutputPanel } from "./output-panel.ts";
import runtime from "./sandbox/demo-frame.ts?bundled";

const MOST_PIXELS = 5000;
/** Inside a frame, the preferred colour scheme is that of the frame's element. */
const STYLE =
  ":root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}body{display:flow-root;margin:12px;overflow-wrap:break-word}" +
  "button,input,select,textarea{font:inherit}canvas,img,svg,video{max-width:100%;vertical-align:top}";

export class Stage {
  readonly #box = element("div", "tsb-output tsb-stage");
  readonly #output = new OutputPanel();
  readonly #title: string;
  #frame?: Frame;

  constructor(holder: Element, title: string) {
    this.#title = title;
    holder.replaceChildren(this.#box, this.#output.element);
  }

  start(code: string): void {
    const height = this.#frame?.element.style.height ?? "";
    this.#frame?.stop();
    this.#output.clear();
    this.#box.classList.remove("tsb-empty");
    const frame = sandboxedFrame({
      runtime,
      style: STYLE,
      allows: "allow-forms allow-modals allow-pointer-lock",
      code,
      onMessage: (message) => {
        if (message.type !== "height") return this.#output.show(message);
        frame.element.style.height = `${Math.min(Number(message.pixels), MOST_PIXELS)}px`;
        this.#box.classList.toggle("tsb-empty", message.pixels === 0);
      },
    });
    frame.element.title = this.#title;
    // Until the new demo has been measured, so that the page does not jump.
    frame.element.style.height = height === "0px" ? "" : height;
    this.#frame = frame;
    this.#box.append(frame.element);
  }

  fail(text: string): void {
    this.#box.classList.add("tsb-empty");
    this.#output.notify(text);
  }
}
