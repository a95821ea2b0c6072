// Jekyll's excerpt is a post up to its first blank line, whatever is open there. So that line is placed with care.

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|td|th|tr|dt|dd|option)$/i;
const MARKUP =
  /<(script|style)\b[\s\S]*?<\/\1>|<!--[\s\S]*?-->|<(\/?)([a-z][\w-]*)\b[^>]*>|\{%-?\s*(end)?(?:if|unless|case|for|capture|tablerow|raw|highlight|comment)\b/gi;

/** How many more elements and Liquid blocks `html` opens than it closes. Those whose end tag is optional do not count. */
export function opened(html: string): number {
  let depth = 0;
  for (const [whole, rawText, slash, tag, end] of html.matchAll(MARKUP)) {
    if (rawText || whole.startsWith("<!") || whole.endsWith("/>") || VOID.test(tag ?? "")) continue;
    depth += slash || end ? -1 : 1;
  }
  return depth;
}

/** Fills the blank lines of raw text that would cut the excerpt inside something. */
export function withoutOpenCuts(html: string): string {
  const paragraphs = html.split("\n\n");
  let depth = 0;
  return paragraphs.reduce((result, paragraph, index) => {
    const joined =
      index === 0
        ? paragraph
        : `${result}${depth > 0 ? "\n \n" : "\n\n"}${paragraph.replace(/^\n/, depth > 0 ? " \n" : "\n")}`;
    depth +=
      opened(paragraph) +
      (paragraph.match(/<(?:script|style)\b|<!--/gi) ?? []).length -
      (paragraph.match(/<\/(?:script|style)>|-->/gi) ?? []).length;
    return joined;
  }, "");
}
