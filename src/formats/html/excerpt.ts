// Jekyll cuts the excerpt at a post's first blank line, even inside an element. These functions keep that cut safe.

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|td|th|tr|dt|dd|option)$/i;
const MARKUP =
  /<(script|style)\b[\s\S]*?<\/\1>|<!--[\s\S]*?-->|<(\/?)([a-z][\w-]*)\b[^>]*>|\{%-?\s*(end)?(?:if|unless|case|for|capture|tablerow|raw|highlight|comment)\b/gi;

/** How many more elements and Liquid blocks `html` opens than it closes. Those whose end tag is optional do not count. */
export function unclosedCount(html: string): number {
  let depth = 0;
  for (const [whole, rawText, slash, tag, end] of html.matchAll(MARKUP)) {
    if (rawText || whole.startsWith("<!") || whole.endsWith("/>") || VOID.test(tag ?? "")) continue;
    depth += slash || end ? -1 : 1;
  }
  return depth;
}

/** Adds a space to each blank line inside an open element or Liquid block, so that Jekyll does not cut there. */
export function fillNestedBlankLines(html: string): string {
  const paragraphs = html.split("\n\n");
  let depth = 0;
  return paragraphs.reduce((result, paragraph, index) => {
    const joined =
      index === 0
        ? paragraph
        : `${result}${depth > 0 ? "\n \n" : "\n\n"}${paragraph.replace(/^\n/, depth > 0 ? " \n" : "\n")}`;
    depth +=
      unclosedCount(paragraph) +
      (paragraph.match(/<(?:script|style)\b|<!--/gi) ?? []).length -
      (paragraph.match(/<\/(?:script|style)>|-->/gi) ?? []).length;
    return joined;
  }, "");
}
