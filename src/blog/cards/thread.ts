// The thread that turns a card's SVG into a PNG. WebAssembly and fonts of our own give the same bytes on every machine.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

const fontBuffers = ["text.ttf", "code.ttf"].map((name) => readFileSync(new URL(name, import.meta.url)));
await initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));

parentPort?.on("message", (svg: string) => {
  const drawing = new Resvg(svg, { font: { fontBuffers } });
  const image = drawing.render();
  parentPort?.postMessage(image.asPng());
  image.free();
  drawing.free();
});
