// Has Mermaid draw a diagram in both colour schemes, with no browser. The same text gives the same bytes anywhere.
import type { InitializeConfig, Mermaid, MermaidError, RenderResult } from "mermaid";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../base/text/spans.ts";

/** Something that Mermaid says about a diagram. `at` is in the diagram's text. */
export interface Remark {
  readonly message: string;
  readonly at?: Span;
}

export interface Drawings {
  readonly light: string;
  readonly dark: string;
  /** Set when the author chose the theme: the colour that the drawing needs behind it in either scheme. */
  readonly ground?: string;
  readonly remarks: readonly Remark[];
}

export type Outcome = Drawings | { readonly refusal: Remark };

type AuthorConfig = Awaited<ReturnType<Mermaid["parse"]>>["config"];

/** Plain colours, since librsvg and older browsers cannot work out Mermaid's formulas for them. */
const SETTINGS: InitializeConfig = { deterministic: true, output: { cssVariables: false, dataAst: false } };
/** These change nothing that a reader would miss, or repeat another warning. */
const NOT_WORTH_TELLING = /^(?:theme|(?:\w+\.)?htmlLabels|ICON_UNAVAILABLE)$/;
const COLOUR = /^(?:#[\da-f]{3,8}|[a-z]+|(?:rgb|hsl)a?\([\d\s.,%/]+\))$/i;

/** `id` starts each id in the drawing. */
export async function drawWithMermaid(text: string, id: string): Promise<Outcome> {
  const { default: mermaid } = await import("mermaid");
  try {
    const ground = groundFor((await mermaid.parse(text)).config);
    const draw = async (theme: "default" | "dark"): Promise<RenderResult> => {
      // `secure` overrules the author's `theme: default`, which would stay light on a dark page.
      const config = ground ? SETTINGS : { ...SETTINGS, theme, secure: ["theme"] };
      // A Gantt chart would otherwise mark the day of the build.
      const options = { id, config, now: 0 };
      await mermaid.prepare(text, options);
      return inUtc(() => mermaid.renderSync(text, options));
    };
    const light = await draw("default");
    if (!/<(?:text|path|rect|circle|line|polygon|image)\b/.test(light.svg))
      return { refusal: { message: "It has nothing to draw." } };
    const dark = ground ? light : await draw("dark");
    const remarks = light.warnings
      .filter(({ code, path }) => !NOT_WORTH_TELLING.test(code.startsWith("CONFIG") ? (path ?? code) : code))
      // The later sentences name plugins, which a blog has no way to add.
      .map(({ message, range }) => ({
        message: message.replace(/ (?:Use @|Replacement:).*|: install the .*/s, ""),
        at: range && { start: range.start, end: range.end },
      }));
    return { light: light.svg, dark: dark.svg, ground, remarks };
  } catch (thrown) {
    return { refusal: refusalOf(thrown, text) };
  }
}

/** Colours that an author picked go with one ground, whatever the reader's scheme. */
function groundFor({ theme = "default", themeVariables = {} }: AuthorConfig): string | undefined {
  const variables: Record<string, unknown> = themeVariables;
  const hasColours = /#[\da-f]{3}|rgb|hsl|colou?r|bkg|fill|background/i.test(JSON.stringify(variables));
  if (/^(?:default|auto)$/.test(theme) && !hasColours) return undefined;
  const { background, darkMode } = variables;
  if (typeof background === "string" && COLOUR.test(background) && !/^(?:transparent|none)$/.test(background))
    return background;
  return theme.includes("dark") || darkMode === true ? "#13141f" : "#ffffff";
}

/** Mermaid counts a Gantt chart's days in local time. `work` must not wait, or other code would see the change. */
function inUtc<T>(work: () => T): T {
  const { TZ: zone } = process.env;
  process.env.TZ = "UTC";
  try {
    return work();
  } finally {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  }
}

function refusalOf(thrown: unknown, text: string): Remark {
  const { code, shortMessage = messageOf(thrown), offset, length = 0 } = thrown as Partial<MermaidError>;
  if (code !== "UNSUPPORTED_DIAGRAM") {
    // A bracket that is never closed is met at the end of the text, which may be an empty line.
    const start = offset === undefined ? undefined : Math.min(offset, text.trimEnd().length);
    return { message: shortMessage, at: start === undefined ? undefined : { start, end: start + length } };
  }
  const [lead = "", word] = /^(?:\s*---\n[\s\S]*?\n---)?(?:\s|%%\{[\s\S]*?\}%%|%%.*)*(\S+)?/.exec(text) ?? [];
  if (!word) return { message: "It has nothing to draw." };
  return {
    message: `Mermaid has no kind of diagram named \`${word}\`.`,
    at: { start: lead.length - word.length, end: lead.length },
  };
}
