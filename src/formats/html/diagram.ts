// A `mermaid` fence as HTML.
import { escapeText } from "../../base/text/escape.ts";
import type { Diagram } from "../types.ts";

export function diagramHtml({ svg, code, title }: Diagram): string {
  if (svg)
    return `<figure class="tsb-diagram">${svg}${title ? `<figcaption>${escapeText(title)}</figcaption>` : ""}</figure>`;
  const caption = title ? `<div class="tsb-title">${escapeText(title)}</div>` : "";
  // As Jekyll writes it, so that a theme which loads Mermaid finds it.
  return `<div class="tsb-block">${caption}<pre class="nohighlight"><code class="language-mermaid">${escapeText(code)}</code></pre></div>`;
}
