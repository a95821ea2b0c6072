// The files that an editor has open, and the way between its addresses and the engine's paths.

import { realpathSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isWithin } from "../base/files/paths.ts";
import { Texts } from "../engine/dependencies/texts.ts";
import { Lines } from "../engine/queries/positions.ts";

/** One text of a file. Lines and columns are the same as in the editor, whatever its line ends. */
export interface OpenFile {
  readonly uri: string;
  /** With links resolved. */
  readonly path: string;
  readonly version: number;
  /** With LF line ends. */
  readonly text: string;
  readonly lines: Lines;
  readonly usesCarriageReturns: boolean;
}

/** The file need not exist. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export class Files {
  readonly #open = new Map<string, OpenFile>();
  /** Each opened folder as the editor names it, by its real path. */
  readonly #folders = new Map<string, string>();
  readonly #disk = new Texts();

  get folders(): string[] {
    return [...this.#folders.keys()];
  }

  addFolder(uri: string): void {
    const typed = typedPath(uri);
    if (typed) this.#folders.set(realPath(typed), typed);
  }

  /** A post may be a link to a file elsewhere, and still has its place in the blog. So only its folder is resolved. */
  pathOf(uri: string): string | undefined {
    const typed = typedPath(uri);
    return typed && join(realPath(dirname(typed)), basename(typed));
  }

  set(document: TextDocument): OpenFile | undefined {
    const { uri, version } = document;
    const path = this.get(uri)?.path ?? this.pathOf(uri);
    if (!path) return undefined;
    const typed = document.getText();
    // The compiler refuses half of a surrogate pair.
    const text = typed.replace(/\r\n?/g, "\n").replace(/\p{Cs}/gu, "\ufffd");
    const file = { uri, path, version, text, lines: new Lines(text), usesCarriageReturns: typed.includes("\r\n") };
    this.#open.set(uri, file);
    return file;
  }

  delete(uri: string): void {
    this.#open.delete(uri);
  }

  get(uri: string): OpenFile | undefined {
    return this.#open.get(uri);
  }

  all(): OpenFile[] {
    return [...this.#open.values()];
  }

  at(path: string): OpenFile | undefined {
    return this.all().find((file) => file.path === path);
  }

  textOf(path: string): string {
    return this.at(path)?.text ?? this.#disk.read(path) ?? "";
  }

  linesOf(path: string): Lines {
    return this.at(path)?.lines ?? new Lines(this.textOf(path));
  }

  /** Spelled as the editor would, so that it does not open one file twice. */
  uriOf(path: string): string {
    const [real, typed] = [...this.#folders].find(([folder]) => isWithin(folder, path)) ?? [];
    return this.at(path)?.uri ?? pathToFileURL(real && typed ? join(typed, relative(real, path)) : path).href;
  }
}

function typedPath(uri: string): string | undefined {
  try {
    return fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return undefined;
  }
}
