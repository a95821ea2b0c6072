// The layouts that wrap a page, innermost first.
import type { Entry, Model } from "../model/entry.ts";
import { toText } from "../ruby/values.ts";
import { locateKey, type Report } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";

export function layoutsOf(entry: Entry, { templates, settings }: Model, report: Report): Source[] {
  const chain: Source[] = [];
  if (entry.format === "scss" || entry.format === "indented") return chain;
  for (let name = toText(entry.data.layout || ""); name && name !== "none"; ) {
    const inner = chain.at(-1);
    const mayBeInTheme = templates.hasLayout(name) !== false && !/^(?:nil|null)$/.test(name);
    const fallback = inner ? "default" : entry.collection === "posts" ? "post" : "page";
    const layout = templates.layout(name) ?? (mayBeInTheme ? templates.fallback?.layout(fallback) : undefined);
    const warn = (message: string, remedy: string): void =>
      report(
        locateKey(inner ?? entry.source, "layout", { severity: "warning", code: "layout-left-out", message, remedy }),
      );
    if (!layout) {
      const where = settings.theme?.key ? ` in the site or in the theme ${settings.theme.name}` : "";
      const other = templates.hasLayout("default") ? "Use layout: default, add it" : "Add it";
      warn(
        `There is no layout "${name}"${where}, so readers get the page without it.`,
        `${other}, or write layout: none.`,
      );
    } else if (chain.includes(layout)) warn(`The layout "${name}" is inside itself.`, "Remove this layout: line.");
    if (!layout || chain.includes(layout)) break;
    if (layout.fault) report(layout.fault);
    reportEncoding(layout, "layout", report, settings.config);
    chain.push(layout);
    name = toText(layout.data.layout || "");
  }
  return chain;
}
