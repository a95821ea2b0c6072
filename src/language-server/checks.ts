// Checks open documents as they change, one at a time, and reports only what is true of the latest text.

import { setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { relativePath } from "../base/files/paths.ts";
import { crashDiagnostic } from "../engine/report.ts";
import type { Checked } from "./sites/site.ts";
import type { Document, Workspace } from "./workspace.ts";

/** Keys that come faster than this share one check. */
const PAUSE_MS = 30;
const MOST_YIELDED_MS = 100;

export type Publisher = (uri: string, document: Document | undefined, diagnostics: readonly Diagnostic[]) => void;

export class Checks {
  readonly #workspace: Workspace;
  readonly #publish: Publisher;
  readonly #last = new Map<string, Checked & { readonly text: string }>();
  /** The most urgent comes first. */
  #due = new Set<string>();
  readonly #waiting: (() => void)[] = [];
  readonly #answering = new Set<Promise<unknown>>();
  #pause?: NodeJS.Timeout;
  #isWorking = false;

  constructor(workspace: Workspace, publish: Publisher) {
    this.#workspace = workspace;
    this.#publish = publish;
  }

  /** An open file has a new text, or has been closed. */
  noteEdit(uri: string, path: string): void {
    const users = this.#workspace.documents().filter((other) => {
      const inputs = this.#last.get(other.uri)?.inputs;
      return inputs?.includes(other.site.engine.disk.nameOf(path)) ?? true;
    });
    this.#schedule([uri, ...users.map((user) => user.uri)]);
  }

  checkAll(): void {
    this.#schedule([...this.#due, ...this.#workspace.files.all().map(({ uri }) => uri)]);
  }

  /** Waits for the checks that are due. It is empty if this text has been replaced by then. */
  async resultFor({ uri, text }: Document): Promise<readonly Diagnostic[]> {
    if (this.#pause || this.#isWorking) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    const last = this.#last.get(uri);
    return last?.text === text ? last.diagnostics : [];
  }

  /** The compiler does one thing at a time, and the author is waiting for this answer. */
  yieldTo<T>(answering: Promise<T>): Promise<T> {
    this.#answering.add(answering);
    return answering.finally(() => this.#answering.delete(answering));
  }

  stop(): void {
    clearTimeout(this.#pause);
    this.#due.clear();
  }

  #schedule(uris: readonly string[]): void {
    this.#due = new Set([...uris, ...this.#due]);
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      void this.#work();
    }, PAUSE_MS);
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      for (let [uri] = this.#due; uri !== undefined && !this.#pause; [uri] = this.#due) {
        if (this.#answering.size > 0) await Promise.race([Promise.allSettled(this.#answering), sleep(MOST_YIELDED_MS)]);
        this.#due.delete(uri);
        await this.#check(uri);
      }
    } finally {
      this.#isWorking = false;
      if (!this.#pause) for (const resolve of this.#waiting.splice(0)) resolve();
    }
  }

  async #check(uri: string): Promise<void> {
    const document = this.#workspace.documentAt(uri);
    if (!document) {
      if (this.#last.delete(uri)) this.#publish(uri, undefined, []);
      return;
    }
    const { site, path, text } = document;
    this.#workspace.shareUnsaved(site, path);
    const checked = await site
      .check(path, text)
      .catch((thrown: unknown) => ({ diagnostics: [crashDiagnostic(relativePath(site.root, path), "check", thrown)] }));
    if (this.#due.has(uri)) return;
    this.#last.set(uri, { ...checked, text });
    this.#publish(uri, document, checked.diagnostics);
  }
}
