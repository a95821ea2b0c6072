// The table of export formats. `--help` and the API import it, so it must load no renderer.

interface FormatSpec {
  /** Ends the output's name, unless the author gives a name. */
  readonly ending: string;
}

/** A new row here is a type error until `RENDERERS` has one too. */
export const FORMATS = {
  html: { ending: ".html" },
  latex: { ending: ".tex" },
  // A plain `.md` would be the name of the source itself.
  markdown: { ending: ".gfm.md" },
  notebook: { ending: ".ipynb" },
  slides: { ending: ".slides.html" },
} satisfies Record<string, FormatSpec>;

export type Format = keyof typeof FORMATS;

export const isFormat = (word: unknown): word is Format => typeof word === "string" && Object.hasOwn(FORMATS, word);

/** Lists the formats for a message, as in "html, latex or slides", with `prefix` before each. */
export function listFormats(prefix = ""): string {
  const names = Object.keys(FORMATS).map((name) => prefix + name);
  return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}
