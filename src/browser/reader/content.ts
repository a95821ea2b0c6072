// Builds a tooltip's content: the signature, the docs, and the Expand and Go to declaration controls.
import { lexTypeScript } from "../../base/highlight/lexer.ts";
import { appendDocs } from "./docs.ts";
import { element } from "./element.ts";
import type { Tip } from "./post-data.ts";

function showCode(holder: Element, code: string): void {
  const nodes: (Node | string)[] = [];
  let at = 0;
  for (const { start, end, kind } of lexTypeScript(code)) {
    nodes.push(code.slice(at, start), element("span", kind, code.slice(start, end)));
    at = end;
  }
  holder.replaceChildren(...nodes, code.slice(at));
}

/** `box` must be showing, because the signature is measured to decide whether to fold it. */
export function fillTooltip(box: HTMLElement, tip: Tip, link: HTMLElement | undefined): void {
  const code = element("div", "tsb-folded");
  showCode(code, tip.signature);
  const signature = element("div", "tsb-signature");
  signature.append(code);
  const docs = element("div", "tsb-docs");
  appendDocs(docs, tip.docsHtml);
  for (const example of docs.querySelectorAll("pre > code")) showCode(example, example.textContent);
  box.replaceChildren(signature, ...(tip.docsHtml ? [docs] : []));

  const isFolded = code.scrollHeight > code.clientHeight + 4;
  const fullerViews = [...(isFolded ? [tip.signature] : []), ...(tip.expanded ? [tip.expanded] : [])];
  const actions = element("div", "tsb-actions");
  if (fullerViews.length > 0) actions.append(expandButton(code, [tip.signature, ...fullerViews]));
  if (link) actions.append(link);
  if (actions.hasChildNodes()) box.append(actions);
}

/** Each press shows the next view, and the last press returns to the first, which is the only one that is folded. */
function expandButton(code: HTMLElement, views: readonly string[]): HTMLElement {
  const button = element("button", "", "Expand");
  button.type = "button";
  button.setAttribute("aria-expanded", "false");
  let shown = 0;
  button.onclick = () => {
    shown = (shown + 1) % views.length;
    const isLast = shown === views.length - 1;
    showCode(code, views[shown] ?? "");
    code.classList.toggle("tsb-folded", shown === 0);
    const box = code.closest(".tsb-tooltip");
    box?.classList.toggle("tsb-expanded", shown > 0);
    box?.scrollTo(0, 0);
    button.setAttribute("aria-expanded", String(isLast));
    button.textContent = isLast ? "Collapse" : "Expand";
  };
  return button;
}

let declarations = 0;

export function declarationLink(declaration: HTMLElement, goTo: () => void): HTMLElement {
  declaration.id ||= `tsb-declaration-${++declarations}`;
  const link = element("a", "", "Go to declaration");
  link.href = `#${declaration.id}`;
  // A site's router takes no link that has a target.
  link.target = "_self";
  link.onclick = (event) => {
    event.preventDefault();
    // A theme's smooth-scroll script would otherwise follow the link as well.
    event.stopPropagation();
    goTo();
  };
  return link;
}
