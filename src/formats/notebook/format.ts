// The parts of Jupyter's file format, version 4.5, that an export uses.

import { resultHtml } from "../../engine/draw/html/results.ts";
import type { Result } from "../../engine/model/results.ts";
import { resultMarkdownHtml } from "../html/tooltip-docs.ts";

export type Output =
  | { readonly output_type: "stream"; readonly name: "stdout"; readonly text: string }
  | { readonly output_type: "error"; readonly ename: string; readonly evalue: string; readonly traceback: string[] }
  | {
      readonly output_type: "display_data";
      readonly data: Readonly<Record<string, string>>;
      readonly metadata: object;
    };

export type Cell =
  | { readonly kind: "markdown"; readonly source: string }
  | {
      readonly kind: "code";
      readonly source: string;
      readonly outputs: readonly Output[];
      readonly isCollapsed?: boolean;
      readonly throws?: boolean;
    };

/** `isPrinted` tells what the code wrote from a value that it gave. */
export function outputOf(result: Result, isPrinted: boolean): Output {
  const display = (data: Record<string, string>): Output => ({ output_type: "display_data", data, metadata: {} });
  switch (result.kind) {
    case "text":
      return isPrinted
        ? { output_type: "stream", name: "stdout", text: `${result.text}\n` }
        : display({ "text/plain": result.text });
    case "error": {
      const [, ename = "Error", evalue = result.text] = /^(\w+): (.*)/s.exec(result.text) ?? [];
      return { output_type: "error", ename, evalue, traceback: result.text.split("\n") };
    }
    case "markdown":
      return display({ "text/markdown": result.text });
    case "image":
      return display({
        [`image/${result.extension === "jpg" ? "jpeg" : result.extension}`]: result.base64,
        "text/plain": result.alt,
      });
    case "html":
      return display({ "text/html": result.text });
    case "tests":
      return display({ "text/html": resultHtml(result, resultMarkdownHtml) });
    case "table":
      return display({
        "text/html": resultHtml(result, resultMarkdownHtml).replace(/^<div[^>]*>|<\/div>$| class="tsb-number"/g, ""),
      });
  }
}

/** Jupyter keeps text as a list of lines, which makes a notebook's diffs readable. */
const asLines = (text: string): string[] => text.split(/(?<=\n)/);

export function notebookJson(cells: readonly Cell[], title: string): string {
  let count = 0;
  const written = cells.map((cell, index) => {
    const common = { cell_type: cell.kind, id: `cell-${index + 1}`, metadata: {}, source: asLines(cell.source) };
    if (cell.kind === "markdown") return common;
    // JupyterLab and VS Code read the first, and Jupyter Book the tag. With the last, "Run all" goes on after the error.
    const tags = [...(cell.isCollapsed ? ["hide-input"] : []), ...(cell.throws ? ["raises-exception"] : [])];
    const metadata = {
      ...(cell.isCollapsed && { jupyter: { source_hidden: true } }),
      ...(tags.length > 0 && { tags }),
    };
    return { ...common, metadata, execution_count: ++count, outputs: cell.outputs };
  });
  const metadata = {
    generator: "tsblog",
    title,
    kernelspec: { name: "deno", display_name: "Deno", language: "typescript" },
    language_info: { name: "typescript", file_extension: ".ts", mimetype: "text/x.typescript" },
  };
  return `${JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells: written }, null, 1)}\n`;
}
