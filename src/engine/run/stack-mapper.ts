// Maps positions in a stack trace from the JavaScript that ran to the author's files.
import { SourceMap } from "node:module";
import { pathToFileURL } from "node:url";
import { type MappedText, originOf } from "../../base/text/mapped-text.ts";
import { linesOf } from "../../base/text/spans.ts";

export interface RunModule {
  readonly path: string;
  /** For a `file=` fence: the path of its document. */
  readonly shownPath?: string;
  /** The TypeScript that was transpiled. */
  readonly source: MappedText;
  /** The author's text, which `source` maps to. */
  readonly original: string;
  /** The source map of the JavaScript, before linking added a line at its start. Empty for a JavaScript helper. */
  readonly map: string;
}

export interface StackPosition {
  readonly module: RunModule;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

const PLACE = /(file:\/\/\S+?):(\d+):(\d+)/g;

export class StackMapper {
  readonly #modules: ReadonlyMap<string, RunModule>;
  readonly #maps = new Map<RunModule, SourceMap>();

  constructor(modules: readonly RunModule[]) {
    this.#modules = new Map(modules.map((module) => [pathToFileURL(module.path).href, module]));
  }

  /** The frames that lie in the author's files, innermost first. */
  inStack(stack: string): StackPosition[] {
    return [...stack.matchAll(PLACE)].flatMap(
      ([, url = "", line, column]) => this.#find(url, Number(line), Number(column)) ?? [],
    );
  }

  rewrite(text: string): string {
    return text.replace(PLACE, (whole, url: string, line: string, column: string) => {
      const found = this.#find(url, Number(line), Number(column));
      return found ? `${found.module.shownPath ?? found.module.path}:${found.line}:${found.column}` : whole;
    });
  }

  #find(url: string, line: number, column: number): StackPosition | undefined {
    const module = this.#modules.get(url);
    if (!module || line < 2) return undefined;
    if (!module.map)
      return { module, offset: (linesOf(module.original)[line - 2]?.start ?? 0) + column - 1, line: line - 1, column };
    if (!this.#maps.has(module)) this.#maps.set(module, new SourceMap(JSON.parse(module.map)));
    const entry = this.#maps.get(module)?.findEntry(line - 2, column - 1);
    if (!entry || !("originalLine" in entry)) return undefined;
    const offset = originOf(
      module.source,
      (linesOf(module.source.text)[entry.originalLine]?.start ?? 0) + entry.originalColumn,
    );
    const before = module.original.slice(0, offset);
    return { module, offset, line: before.split("\n").length, column: offset - before.lastIndexOf("\n") };
  }
}
