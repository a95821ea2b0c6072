// The process that turns a card's SVG into a PNG. WebAssembly and fonts of our own give the same bytes on every machine.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

// Optimizing resvg takes three times as long as drawing a card, and later cards are no faster for it.
// The flags hold for a whole process, which is why this is no thread.
if (!process.versions.bun && !process.versions.deno) setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");

const fontBuffers = ["text.ttf", "code.ttf"].map((name) => readFileSync(new URL(name, import.meta.url)));
const ready = initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));

process.on("message", async (svg: string) => {
  await ready;
  const drawing = new Resvg(svg, { font: { fontBuffers } });
  const image = drawing.render();
  process.send?.(Buffer.from(image.asPng()).toString("base64"));
  image.free();
  drawing.free();
});
