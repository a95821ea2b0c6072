// The layouts that wrap a page, innermost first.
import type { Entry } from "../model/entry.ts";
import type { Templates } from "../model/templates.ts";
import { toText } from "../ruby/values.ts";
import { locateKey, type Report } from "../site-error.ts";
import type { Source } from "../source/source.ts";

export function layoutsOf(entry: Entry, templates: Templates, report: Report): Source[] {
  const chain: Source[] = [];
  if (entry.format === "scss" || entry.format === "indented") return chain;
  for (let name = toText(entry.data.layout || ""); name && name !== "none"; ) {
    const inner = chain.at(-1);
    const standIn = inner ? "default" : entry.collection === "posts" ? "post" : "page";
    const layout =
      templates.layout(name) ?? (/^(?:nil|null)$/.test(name) ? undefined : templates.standInLayout(standIn));
    const warn = (message: string, remedy: string): void =>
      report(
        locateKey(inner ?? entry.source, "layout", { severity: "warning", code: "layout-left-out", message, remedy }),
      );
    if (!layout) warn(`There is no layout "${name}", so it is left out.`, "Add it, or write layout: none.");
    else if (chain.includes(layout)) warn(`The layout "${name}" is inside itself.`, "Remove this layout: line.");
    if (!layout || chain.includes(layout)) break;
    if (layout.fault) report(layout.fault);
    chain.push(layout);
    name = toText(layout.data.layout || "");
  }
  return chain;
}
