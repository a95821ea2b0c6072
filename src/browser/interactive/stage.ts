// A demo's frame, which fits its content, with what the demo prints below it.
import { element } from "../reader/element.ts";
import { type Frame, sandboxedFrame } from "./frame.ts";
import { OutputPanel } from "./output-panel.ts";
import runtime from "./sandbox/demo-frame.ts?bundled";

const MOST_PIXELS = 5000;
const STYLE = [
  // Inside a frame, the preferred colour scheme is that of the frame's element.
  ":root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}",
  "body{display:flow-root;margin:12px;overflow-wrap:break-word}",
  "button,input,select,textarea{font:inherit}",
  "canvas,img,svg,video{vertical-align:top}",
  // A picture shrinks to fit only if it can keep its shape. Any other makes the frame scroll.
  ":where(canvas,img:not([height]),video,img[width],svg[viewBox]):where(:not([style*=height])){max-width:100%}",
  ":where(img,video,:not(svg *)[viewBox]):where([width][height]:not([height$='%'])){height:auto}",
].join("");

export class Stage {
  readonly box = element("div", "tsb-output tsb-stage");
  readonly #output = new OutputPanel();
  readonly #title: string;
  #frame?: Frame;

  constructor(holder: Element, title: string) {
    this.#title = title;
    holder.replaceChildren(this.box, this.#output.element);
  }

  start(code: string): void {
    const height = this.#frame?.element.style.height ?? "";
    this.#frame?.stop();
    this.#output.clear();
    this.box.classList.remove("tsb-empty");
    const frame = sandboxedFrame({
      runtime,
      style: STYLE,
      allows: "allow-forms allow-modals allow-pointer-lock",
      code,
      onMessage: (message) => {
        if (message.type === "link") return openLink(String(message.url));
        if (message.type !== "height") return this.#output.show(message);
        frame.element.style.height = `${Math.min(Number(message.pixels), MOST_PIXELS)}px`;
        this.box.classList.toggle("tsb-empty", message.pixels === 0);
      },
    });
    frame.element.title = this.#title;
    // Until the new demo has been measured, so that the page does not jump.
    frame.element.style.height = height === "0px" ? "" : height;
    this.#frame = frame;
    this.box.append(frame.element);
  }

  remove(): void {
    this.#frame?.stop();
    this.box.remove();
    this.#output.element.remove();
  }

  fail(text: string): void {
    this.box.classList.add("tsb-empty");
    this.#output.notify(text);
  }
}

/** A demo can forge the message, so it takes a click and an ordinary address. */
function openLink(url: string): void {
  if (navigator.userActivation?.isActive !== false && /^(?:https?|mailto):/.test(url)) open(url, "_blank", "noopener");
}
