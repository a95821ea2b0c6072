// Extracts the URLs that an HTML page links to or loads.

/** A comment, an element whose content is not markup, or any other opening tag. */
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea)\b([^<>]*)>[\s\S]*?(?:<\/\1|$)|<[a-z][\w:-]*(\s(?:"[^"]*"|'[^']*'|[^"'<>])*)>/gi;
const ATTRIBUTE = /([^\s"'=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", quot: '"', apos: "'", lt: "<", gt: ">" };

export function linksIn(html: string): Set<string> {
  const links = new Set<string>();
  for (const [, , ofRawElement, ofElement] of html.matchAll(MARKUP)) {
    for (const [, name = "", double, single, bare] of (ofRawElement ?? ofElement ?? "").matchAll(ATTRIBUTE)) {
      if (!/^(?:href|src|poster|srcset)$/i.test(name)) continue;
      const value = withoutEntities(double ?? single ?? bare ?? "").trim();
      for (const link of name.toLowerCase() === "srcset" ? candidatesOf(value) : [value]) links.add(link);
    }
  }
  return links;
}

/** An address in a `srcset` may hold commas, as a data URL does, but no spaces. */
function candidatesOf(srcset: string): string[] {
  return [...srcset.matchAll(/([^\s,]\S*?)(?:,+\s|,*$|\s[^,]*)/g)].map(([, address = ""]) => address);
}

function withoutEntities(text: string): string {
  return text.replace(/&(?:(amp|quot|apos|lt|gt)|#(\d{1,6}|x[\da-f]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? "") : String.fromCodePoint(Number(`0${code}`)),
  );
}
