// What social cards are drawn with: the process that draws, two fonts, and the width of each character in them.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import opentype from "opentype.js";

const require = createRequire(import.meta.url);
/** The font for code has no ligatures, which would show `=>` as an arrow. */
const FONTS = {
  text: require.resolve("@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf"),
  code: require.resolve("@expo-google-fonts/source-code-pro/500Medium/SourceCodePro_500Medium.ttf"),
};

/** In thousandths of the font's size, by character. */
function widthsIn(path) {
  const font = opentype.parse(new Uint8Array(readFileSync(path)).buffer);
  const glyphs = Object.entries(font.tables.cmap.glyphIndexMap).filter(([, index]) => index > 0);
  return Object.fromEntries(
    glyphs.map(([point, index]) => [
      String.fromCodePoint(point),
      Math.ceil((font.glyphs.get(index).advanceWidth * 1000) / font.unitsPerEm),
    ]),
  );
}

const writeWidths = {
  name: "widths",
  setup: (build) =>
    build.onEnd(() => {
      const widths = { text: widthsIn(FONTS.text), code: widthsIn(FONTS.code) };
      writeFileSync(new URL("../../dist/cards/widths.json", import.meta.url), JSON.stringify(widths));
    }),
};

export default [
  {
    entryPoints: { ...FONTS, painter: "src/blog/cards/painter.ts" },
    plugins: [writeWidths],
    loader: { ".ttf": "copy" },
    outdir: "dist/cards",
    platform: "node",
    target: "node20",
    format: "esm",
    external: ["@resvg/resvg-wasm"],
  },
];
