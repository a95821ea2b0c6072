// Up to 0.2 the stylesheet held its dark colours in a media query, which the scheme switch cannot reach.

const DARK_BLOCK = /^@media screen and \(prefers-color-scheme: dark\) \{\n {2}:root \{\n([^{}]*?) {2}\}\n\}\n\n?/m;
const COLOUR = /^(?:#[\da-f]+|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)\(.*\))$/i;
const THEME_COLOUR = /^--(?:paper|panel|line|ink|quiet|accent|code-\w+)$/;

/**
 * Rewrites each colour that has a dark value as `light-dark(light, dark)`. Done to the original and to the blog's copy
 * before they are merged, it carries an author's colours into the newer stylesheet.
 */
export function withColourPairs(css: string): string {
  const block = DARK_BLOCK.exec(css);
  if (!block) return css;
  const [whole, declarations = ""] = block;
  let above = css.slice(0, block.index);
  const left = declarations.replace(/^ *(--[\w-]+): *([^;\n]+);\n/gm, (line, name: string, dark: string) => {
    const light = new RegExp(`^( *${name}: *)([^;\\n]+);`, "m");
    if (!light.test(above) || !(THEME_COLOUR.test(name) || COLOUR.test(dark))) return line;
    above = above.replace(light, (_, start: string, value: string) => `${start}light-dark(${value}, ${dark});`);
    return "";
  });
  const rest = left.trim() ? whole.replace(declarations, () => left) : "";
  return above + rest + css.slice(block.index + whole.length);
}
