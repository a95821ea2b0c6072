// What Run and Reset do for one block: restart its demo, or run it and show its output and values.
import type { EditorView } from "@codemirror/view";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { matchesPrinted } from "../../../engine/run/printed-values.ts";
import { RUN_DEMO } from "../../interactive/page.ts";
import type { SandboxMessage } from "../../interactive/sandbox/messages.ts";
import type { Runnable, ValueComment } from "../checker/protocol.ts";
import { restoreNames } from "../stand-ins.ts";
import { annotate } from "../view/annotations.ts";
import { BlockResults, resultElements } from "./results.ts";
import { runInSandbox } from "./run.ts";

export class BlockRunner {
  readonly #element: HTMLElement;
  readonly #program: StoredProgram;
  readonly #isDemo: boolean;
  readonly #results: BlockResults;
  #stop?: () => void;
  #hasRestartedDemo = false;

  constructor(element: HTMLElement, program: StoredProgram, block: number) {
    this.#element = element;
    this.#program = program;
    this.#isDemo = program.blocks[block]?.role === "live";
    this.#results = new BlockResults(element, program.blocks[block]?.results ?? []);
  }

  /** `onEnd` is not called if the run is replaced or reset first. */
  run(runnable: Runnable, view: EditorView, onEnd: () => void): void {
    this.#stop?.();
    const results = this.#results;
    if ("refusal" in runnable || this.#isDemo) {
      results.restore();
      if ("refusal" in runnable) results.notify(runnable.refusal);
      else this.#startDemo(runnable.code);
      onEnd();
      return;
    }
    const { doc } = view.state;
    const values = new Map<ValueComment, string>();
    // The old results stay until there are new ones, so that the page does not flicker.
    let isCleared = false;
    let isSilent = true;
    const clearOnce = (): void => {
      if (!isCleared) results.clear();
      isCleared = true;
    };
    const onMessage = (raw: SandboxMessage): void => {
      const message: SandboxMessage = JSON.parse(restoreNames(JSON.stringify(raw), this.#program));
      clearOnce();
      isSilent = false;
      const comment = message.type === "value" && runnable.values[message.index];
      if (comment) values.set(comment, String(message.text));
      else if (message.type === "result") results.show(message.id, message.result);
      else results.output.show(message);
    };
    this.#stop = runInSandbox(runnable.code, {
      onMessage,
      onEnd: (notice) => {
        clearOnce();
        if (notice || isSilent) results.notify(notice ?? "It ran, and printed nothing.");
        if (runnable.caution) results.notify(restoreNames(runnable.caution, this.#program));
        // If the reader has typed meanwhile, the places of the comments are no longer known.
        if (view.state.doc === doc) showValues(view, values);
        onEnd();
      },
    });
  }

  reset(): void {
    this.#stop?.();
    this.#results.restore();
    if (this.#hasRestartedDemo) this.#startDemo(null);
  }

  #startDemo(code: string | null): void {
    this.#hasRestartedDemo = true;
    for (const demo of resultElements(this.#element, this.#element.dataset.edit ?? ""))
      demo.dispatchEvent(new CustomEvent(RUN_DEMO, { detail: code }));
  }
}

/** A bare `//=>` gets its value beside it, and a value that is written out is rewritten if it has changed. */
function showValues(view: EditorView, found: ReadonlyMap<ValueComment, string>): void {
  const shown = [...found].filter(([{ start, end }]) => start >= 0 && end >= 0);
  const changes = view.state.changes(
    shown.flatMap(([{ start, end, expected }, text]) =>
      expected && !matchesPrinted(expected, text) ? { from: start, to: end, insert: ` ${text}` } : [],
    ),
  );
  const values = shown.flatMap(([{ end, expected }, text]) => (expected ? [] : { at: changes.mapPos(end), text }));
  view.dispatch({ changes, effects: annotate.of({ values }) });
}
