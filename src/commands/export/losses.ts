// Collects warnings about what an export leaves out, each at its place in the author's file.
import { type Diagnostic, locate, warningAt, withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Loss } from "../../formats/page/loss.ts";
import type { Article } from "../../formats/types.ts";

export class Losses {
  /** What the author may well have meant, and should still be told. */
  readonly remarks: string[] = [];
  readonly #found: Diagnostic[] = [];
  readonly #file: string;
  readonly #source: string;
  readonly #article: Article;

  constructor(file: string, source: string, article: Article) {
    this.#file = file;
    this.#source = source;
    this.#article = article;
  }

  get diagnostics(): Diagnostic[] {
    return withoutRepeats(this.#found).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  readonly warn = ({ message, remedy, at, clues = [] }: Loss): void => {
    const search = (clue: string): Span | undefined =>
      this.#character(clue) ?? this.#inLiquid(clue) ?? this.#inResult(clue);
    const span = at ?? clues.flatMap((clue) => (clue && search(clue)) || []).at(0);
    this.#found.push(
      span
        ? locate(this.#file, this.#source, warningAt("export-loss", span, message, remedy))
        : { severity: "warning", code: "export-loss", file: this.#file, message, remedy },
    );
  };

  remark(at: Span, message: string): void {
    const { file, line } = locate(this.#file, this.#source, warningAt("export-loss", at, message, ""));
    this.remarks.push(`${file}:${line}: ${message}`);
  }

  /** Adds diagnostics that already have their file and line. */
  add(diagnostics: readonly Diagnostic[]): void {
    this.#found.push(...diagnostics);
  }

  #inLiquid(clue: string): Span | undefined {
    const snippet = this.#article.post.liquid.snippets.find(({ text }) => text.includes(clue));
    return snippet && atOrigin(snippet, { start: 0, end: snippet.text.length });
  }

  /** A character that cannot be printed is told once, where it first occurs. */
  #character(clue: string): Span | undefined {
    const start = /^\P{ASCII}$/u.test(clue) ? this.#source.indexOf(clue) : -1;
    return start < 0 ? undefined : { start, end: start + clue.length };
  }

  /** What the run made is placed at the command that shows it. */
  #inResult(clue: string): Span | undefined {
    const { post, parts } = this.#article;
    const quoted = JSON.stringify(clue).slice(1, -1);
    for (const [figure, part] of parts)
      if (part.kind === "result" && JSON.stringify(figure).includes(quoted))
        return atOrigin(post.code.script.source, part.request);
    return undefined;
  }
}
