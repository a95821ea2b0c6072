// What Run and Reset do for one block: restart its demo, or run it and show its output and values.
import type { EditorView } from "@codemirror/view";
import { restoreNames } from "../../../engine/interactive/program/stand-ins.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { matchesPrinted } from "../../../engine/run/printed-values.ts";
import { RUN_DEMO } from "../../interactive/page.ts";
import type { SandboxMessage } from "../../interactive/sandbox/messages.ts";
import type { Place, Runnable, ValueComment } from "../checker/protocol.ts";
import { annotate } from "../view/annotations.ts";
import { describePlace } from "./place-text.ts";
import { BlockResults, resultElements } from "./results.ts";
import { runInSandbox } from "./run.ts";

/** How an engine's message quotes an imported name, after linking. */
const LINKED_NAME = /\(0 ?, ?__tsblog\.imported\[\d+\]\.([^)]+)\)|__tsblog\.imported\[\d+\]\./g;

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
    if ("refusal" in runnable) this.#refuse(runnable, view);
    else if (runnable.plan) {
      this.#stop = this.#start({ ...runnable, plan: runnable.plan }, view, onEnd);
      return;
    } else {
      this.#results.restore();
      this.#startDemo(runnable.code);
    }
    onEnd();
  }

  reset(): void {
    this.#stop?.();
    this.#results.restore();
    if (this.#hasRestartedDemo) this.#startDemo(null);
    this.#hasRestartedDemo = false;
  }

  /** The author's results stay only under the author's code. */
  #refuse({ refusal, place, isEdited, values }: Extract<Runnable, { refusal: string }>, view: EditorView): void {
    if (isEdited) {
      this.#results.clear();
      showValues(view, values, new Map());
      if (this.#isDemo) this.#startDemo("");
    } else this.#results.restore();
    this.#results.notify(restoreNames(refusal, this.#program) + this.#at("\nIt is", place));
  }

  #start(
    runnable: Extract<Runnable, { code: string }> & { plan: object },
    view: EditorView,
    onEnd: () => void,
  ): () => void {
    const [results, { doc }] = [this.#results, view.state];
    const values = new Map<number, string>();
    const at = (lead: string, line = 0): string => this.#at(lead, runnable.places[line]);
    let caution = runnable.caution && restoreNames(runnable.caution, this.#program);
    // The old results stay until there are new ones, so that the page does not flicker.
    let isSilent = true;
    const speak = (): void => {
      if (isSilent) results.clear();
      isSilent = false;
    };
    const onMessage = (raw: SandboxMessage): void => {
      const text = restoreNames(JSON.stringify(raw), this.#program).replace(LINKED_NAME, "$1");
      const message: SandboxMessage = JSON.parse(text);
      if (message.type === "forgiven") {
        caution ??= `This ran without a statement that threw ${message.text}${at("\nIt is", message.line)}`;
        return;
      }
      speak();
      if (message.type === "value") values.set(message.index, String(message.text));
      else if (message.type === "result") results.show(message.id, message.result);
      else if (message.type !== "stopped") results.output.show(message);
      else {
        results.output.show({ type: "error", text: message.text });
        const lead = message.hasBegun ? "The run stopped" : "This block was not reached. The run stopped";
        results.notify(at(lead, message.line) || `${lead}.`);
      }
    };
    return runInSandbox(runnable.code, runnable.plan, {
      onMessage,
      onEnd: (notice, line) => {
        const said = notice ? notice + at("\nThe run was", line) : isSilent && "It ran, and printed nothing.";
        speak();
        for (const text of [said, caution]) if (text) results.notify(text);
        // If the reader has typed meanwhile, the places of the comments are no longer known.
        if (view.state.doc === doc) showValues(view, runnable.values, values);
        onEnd();
      },
    });
  }

  #at(lead: string, place: Place | undefined): string {
    return place ? `${lead} ${describePlace(place, this.#element)}` : "";
  }

  #startDemo(code: string | null): void {
    this.#hasRestartedDemo = true;
    for (const demo of resultElements(this.#element, this.#element.dataset.edit ?? ""))
      demo.dispatchEvent(new CustomEvent(RUN_DEMO, { detail: code }));
  }
}

/**
 * A bare `//=>` gets its value beside it, and a value that is written out is rewritten if it has changed. One that the
 * run did not reach is left bare.
 */
function showValues(view: EditorView, comments: readonly ValueComment[], found: ReadonlyMap<number, string>): void {
  const shown = comments
    .map((each, index) => ({ ...each, text: found.get(index) }))
    .filter(({ start, end }) => start >= 0 && end >= 0);
  const changes = view.state.changes(
    shown.flatMap(({ start: from, end: to, expected, text }) => {
      if (!expected || (text !== undefined && matchesPrinted(expected, text))) return [];
      return { from, to, insert: text === undefined ? "" : ` ${text}` };
    }),
  );
  const values = shown.flatMap(({ end, expected, text }) =>
    expected || text === undefined ? [] : { at: changes.mapPos(end), text },
  );
  view.dispatch({ changes, effects: annotate.of({ values }) });
}
