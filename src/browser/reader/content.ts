// Builds a tooltip's content: the signature, the docs, and the Expand and Go to declaration controls.
import { lexTypeScript } from "../../highlight/lexer.ts";
import type { Tip } from "./post-data.ts";

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  text = "",
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function showCode(holder: Element, code: string): void {
  const nodes: (Node | string)[] = [];
  let at = 0;
  for (const { start, end, kind } of lexTypeScript(code)) {
    nodes.push(code.slice(at, start), element("span", kind, code.slice(start, end)));
    at = end;
  }
  holder.replaceChildren(...nodes, code.slice(at));
}

let declarations = 0;

export function tooltipContent(
  tip: Tip,
  declaration: HTMLElement | undefined,
  goTo: (name: HTMLElement) => void,
): HTMLElement[] {
  const signature = element("div", "tsb-signature");
  showCode(signature, tip.signature);
  const docs = element("div", "tsb-docs");
  // tsblog rendered this from Markdown with HTML turned off.
  docs.innerHTML = tip.docsHtml ?? "";
  for (const example of docs.querySelectorAll("pre > code")) showCode(example, example.textContent);
  const actions = element("div", "tsb-actions");
  const { expanded } = tip;
  if (expanded) {
    const button = element("button", "", "Expand");
    button.type = "button";
    button.setAttribute("aria-expanded", "false");
    button.onclick = () => {
      const expands = button.getAttribute("aria-expanded") === "false";
      showCode(signature, expands ? expanded : tip.signature);
      button.setAttribute("aria-expanded", String(expands));
      button.textContent = expands ? "Collapse" : "Expand";
    };
    actions.append(button);
  }
  if (declaration) {
    declaration.id ||= `tsb-declaration-${++declarations}`;
    const link = element("a", "", "Go to declaration");
    link.href = `#${declaration.id}`;
    link.onclick = (event) => {
      event.preventDefault();
      goTo(declaration);
    };
    actions.append(link);
  }
  return [signature, docs, actions].filter((part) => part.hasChildNodes());
}
