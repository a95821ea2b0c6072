// beautiful-mermaid reads less than Mermaid does, and skips the rest in silence. This prepares its input and checks its output.

export interface MermaidSource {
  /** Its first word, such as `sequenceDiagram`. */
  readonly kind: string;
  /** One statement to a line, without comments and metadata. */
  readonly text: string;
  readonly title?: string;
  readonly description?: string;
}

const FRONT_MATTER = /^\s*---\n([\s\S]*?)\n---\n/;
const ACCESSIBILITY = /^acc(?:Title|Descr)\s*:\s*(.*)/;
/** A label in a flowchart, inside which a dash or a semicolon is only text. */
const LABEL = /("[^"]*"|\[(?:"[^"]*"|[^\]])*\]+|\((?:"[^"]*"|[^)])*\)+|\{(?:"[^"]*"|[^}])*\}+|\|[^|]*\|)/;
const LINK = /-{2,}[>ox]|-{3,}|={2,}[>ox]|={3,}|\.->?/g;
/** Lines that set looks or behaviour, and hold nothing to read. */
const SETTING = /^(?:style|classDef|linkStyle|direction|rect|(?:de)?activate)\b|^class \S+ \w+;?$/;
const KEYWORD =
  /^(?:subgraph|end|participant|actor|as|note|over|left|right|of|state|class|title|x|y|o|axis|bar|line|else|and|br)$/i;

const isFlowchart = (kind: string): boolean => kind === "graph" || kind === "flowchart";

export function readMermaid(code: string): MermaidSource {
  const [head = "", settings = ""] = FRONT_MATTER.exec(code) ?? [];
  const lines = code
    .slice(head.length)
    .replace(/%%\{[\s\S]*?\}%%/g, "")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("%%"));
  const kind = /^[\w-]*/.exec(lines[0] ?? "")?.[0] ?? "";
  const body = lines.filter((line) => !ACCESSIBILITY.test(line));
  const statements = isFlowchart(kind) ? body.flatMap(flowchartStatements) : body;
  if (isFlowchart(kind) && statements[0] === kind) statements[0] = `${kind} TD`;
  return {
    kind,
    text: statements.join("\n"),
    title: /^title:\s*["']?(.*?)["']?\s*$/m.exec(settings)?.[1],
    description: lines.flatMap((line) => ACCESSIBILITY.exec(line)?.[1] ?? []).join(". ") || undefined,
  };
}

/** The library takes `A-->B` for a node named `A--`, and stops reading a line at a semicolon. */
function flowchartStatements(line: string): string[] {
  const spaced = (text: string): string =>
    text
      .replace(/(?<=[\p{L}\p{N}_])(?<!\s[ox])(?=<?(?:--|==|-\.)|\.-)/gu, " ")
      .replace(/(?<=--|==|-\.|[-=]>)(?=[\p{L}\p{N}_])(?![ox](?:[\s|]|$))/gu, " ")
      .replaceAll(";", "\n");
  const parts = line.split(LABEL).map((part, index) => (index % 2 || SETTING.test(line) ? part : spaced(part)));
  return parts
    .join("")
    .split("\n")
    .map((statement) => statement.trim().replace(/;$/, ""))
    .filter(Boolean);
}

/** Names the first word or link of the source that the drawing lacks. */
export function missingFrom(svg: string, { kind, text }: MermaidSource): string | undefined {
  const statements = text
    .split("\n")
    .slice(1)
    .filter((line) => !SETTING.test(line));
  const drawn = svg.replace(/<style>[\s\S]*?<\/style>/g, "");
  const shown = [...drawn.matchAll(/>([^<]+)<| data-[\w-]+="([^"]*)"/g)]
    .map(([, words, value]) => words ?? value)
    .join(" ");
  const words =
    statements
      .join(" ")
      .replace(/:::[\w-]+|[&#]\w+;|<\/?(?:b|i|u|s|em|strong|small|sub|sup|br)\s*\/?>/g, " ")
      .match(/\p{L}[\p{L}\p{N}_]*/gu) ?? [];
  const lost = words.find((word) => !KEYWORD.test(word) && !shown.includes(word));
  if (lost) return `\`${lost}\``;
  if (words.length === 0 && !/\d/.test(text)) return "everything";
  const links = isFlowchart(kind)
    ? statements.flatMap(
        (line) =>
          line
            .split(LABEL)
            .filter((_, index) => index % 2 === 0)
            .join(" ")
            .match(LINK) ?? [],
      )
    : [];
  return links.length > drawn.split('class="edge"').length - 1 ? "one of its links" : undefined;
}
