// An engine in a scratch folder, and what its figures show.
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Engine } from "../../src/engine/engine.ts";
import { scratch } from "../support/files.ts";

export function engineIn(files = {}, settings = {}) {
  const root = scratch(files);
  const engine = new Engine({ root, ...settings });
  onTestFinished(() => engine.close());
  /** The file is in a made-up format, in which a line of code starts with a bar. */
  const process = (blocks, options, documentOptions) => {
    let text = "";
    const fences = blocks.map((block) => {
      const [info, code] = Array.isArray(block) ? block : ["ts", block];
      const origin = { start: text.length, end: text.length + 4 };
      text += "code\n";
      const anchors = [];
      let at = 0;
      for (const line of code.split("\n")) {
        anchors.push({ at, origin: text.length + 2 });
        text += `| ${line}\n`;
        at += line.length + 1;
      }
      return { info, code: { text: code, anchors }, origin };
    });
    return engine.process({ path: join(root, "notes/page.txt"), text, fences, options: documentOptions }, options);
  };
  return { root, engine, process };
}

export const signatures = ({ figures }) =>
  figures
    .flat()
    .flatMap(({ lines = [] }) =>
      lines.flatMap(({ pieces }) => pieces.flatMap(({ name }) => name?.tooltip.signature ?? [])),
    );
export const outputs = ({ figures }) => figures.flat().flatMap(({ kind, text }) => (kind === "text" ? text : []));
