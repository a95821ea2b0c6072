// Colours that an author picked go with one ground. Such a diagram brings it along, whatever the reader's scheme.
import type { Mermaid, RenderResult } from "mermaid";

type AuthorConfig = Awaited<ReturnType<Mermaid["parse"]>>["config"];

const LIGHT = "#ffffff";
const DARK = "#13141f";
const COLOUR = /^(?!transparent$|none$)(?:#[\da-f]{3,8}|[a-z]+|(?:rgb|hsl)a?\([\d\s.,%/]+\))$/i;
/** In these, Mermaid gives a filled node a label that can be read on it. */
const MATCHES_LABELS = /^(?:flowchart|class|state|er$|block|requirement)/;
const STYLE = /(?:^|;)\s*(style|classDef|linkStyle)\s+(\S+)\s+([^;\n]*)/gm;

export function groundOfTheme({ theme = "default", themeVariables = {} }: AuthorConfig): string | undefined {
  const variables: Record<string, unknown> = themeVariables;
  const hasColours = /#[\da-f]{3}|rgb|hsl|colou?r|bkg|fill|background/i.test(JSON.stringify(variables));
  if (/^(?:default|auto)$/.test(theme) && !hasColours) return undefined;
  const { background, darkMode } = variables;
  if (typeof background === "string" && COLOUR.test(background)) return background;
  return theme.includes("dark") || darkMode === true ? DARK : LIGHT;
}

/** Set when the dark theme's text and lines would be drawn on one of the author's colours, or the other way round. */
export function groundOfStyles(text: string, { svg, diagramType }: RenderResult): string | undefined {
  const groups = [...text.matchAll(/\bsubgraph\s+([^\s[;]+)/g)].map(([, id]) => id);
  const classes = [...text.matchAll(/\bclass\s+(\S+)\s+([\w-]+)/g)];
  const isGroup = (ids = ""): boolean => ids.split(",").some((id) => groups.includes(id));
  const clashes = [...text.matchAll(STYLE)].some(([, statement, name, rules = ""]) => {
    if (statement === "linkStyle") return /\b(?:stroke|color)\s*:/.test(rules);
    if (!/\bfill\s*:\s*(?!\s|none|transparent)/.test(rules)) return /\bcolor\s*:/.test(rules);
    const fillsGroup = isGroup(name) || classes.some(([, ids, given]) => given === name && isGroup(ids));
    return fillsGroup || !MATCHES_LABELS.test(diagramType);
  });
  // A sequence diagram's `rect` and `box` take a colour, unless that word starts the box's title.
  const hasPanel = [...text.matchAll(/^\s*(?:rect|box)\s+(#?\w+)/gm)].some(([, colour = ""]) =>
    svg.toLowerCase().includes(`fill="${colour.toLowerCase()}`),
  );
  return clashes || hasPanel || /\$(?:font|bg|text|line)Color\b/.test(text) ? LIGHT : undefined;
}
