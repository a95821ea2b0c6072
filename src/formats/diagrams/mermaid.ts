// Has Mermaid draw a diagram in both colour schemes, with no browser. The same text gives the same bytes anywhere.
import { createRequire } from "node:module";
import type { FontTable, InitializeConfig, MermaidError, RenderResult } from "mermaid";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../base/text/spans.ts";
import { groundOfStyles, groundOfTheme } from "./ground.ts";

/** Something that Mermaid says about a diagram. `at` is in the diagram's text. */
export interface Remark {
  readonly message: string;
  readonly at?: Span;
}

export interface Drawings {
  readonly light: string;
  readonly dark: string;
  /** Set when the author chose its colours: the colour that the drawing needs behind it in either scheme. */
  readonly ground?: string;
  readonly remarks: readonly Remark[];
}

export type Outcome = Drawings | { readonly refusal: Remark };

export const SETTINGS: InitializeConfig = {
  deterministic: true,
  // Plain colours, since librsvg and older browsers cannot work out Mermaid's formulas for them.
  output: { cssVariables: false, dataAst: false },
  // Boxes are sized for the widest font that a reader may get, so that a label fits in any.
  fontFamily: 'Verdana, "DejaVu Sans", sans-serif',
};
/** Mermaid's dark theme leaves a Gantt chart's days off almost white, behind white text. */
const DARK: InitializeConfig = { theme: "dark", themeVariables: { excludeBkgColor: "#2c2f40" } };
/** These change nothing that a reader would miss, or repeat another warning. */
const NOT_WORTH_TELLING = /^(?:theme|(?:\w+\.)?htmlLabels|ICON_UNAVAILABLE)$/;

/** `id` starts each id in the drawing. */
export async function drawWithMermaid(text: string, id: string): Promise<Outcome> {
  const { default: mermaid } = await import("mermaid");
  try {
    const themeGround = groundOfTheme((await mermaid.parse(text)).config);
    const fontTables: FontTable[] = [createRequire(import.meta.url)("mermaid/fonts/verdana.json")];
    const draw = async (scheme: InitializeConfig): Promise<RenderResult> => {
      // `secure` overrules the author's `theme: default`, which would stay light on a dark page.
      const config = { ...SETTINGS, fontTables, ...(themeGround ? {} : { ...scheme, secure: ["theme"] }) };
      // A Gantt chart would otherwise mark the day of the build.
      const options = { id, config, now: 0 };
      await mermaid.prepare(text, options);
      return inUtc(() => mermaid.renderSync(text, options));
    };
    const light = await draw({ theme: "default" });
    if (!/<(?:text|path|rect|circle|line|polygon|image)\b/.test(light.svg))
      return { refusal: { message: "It has nothing to draw." } };
    const ground = themeGround ?? groundOfStyles(text, light);
    const dark = ground ? light : await draw(DARK);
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
