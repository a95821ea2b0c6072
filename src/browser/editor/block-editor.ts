// Turns one block into an editor in its place, and back again.
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { ShownCode, StoredProgram } from "../../engine/interactive/program/stored.ts";
import { showProgress, showStatus, type Toolbar, toolButton } from "../interactive/toolbar.ts";
import type { Analysis, Draft } from "./checker/protocol.ts";
import { BlockRunner } from "./running/block-runner.ts";
import type { OpenBlock, Session } from "./session.ts";
import { annotate, annotations } from "./view/annotations.ts";
import { assistance } from "./view/assistance.ts";
import { basics } from "./view/basics.ts";
import { colours } from "./view/colours.ts";
import { trackDraft } from "./view/draft.ts";
import { foundAnnotations, publishedAnnotations } from "./view/notes.ts";
import { copyMetrics, firstLineNumber, publishedLines } from "./view/published.ts";

export interface EditableBlock {
  readonly element: HTMLElement;
  readonly toolbar: Toolbar;
  readonly program: number;
  readonly block: number;
  readonly stored: StoredProgram;
  readonly shown: ShownCode;
  /** Aborts when the block leaves the page. */
  readonly left: AbortSignal;
}

export class BlockEditor implements OpenBlock {
  readonly program: number;
  readonly block: number;
  readonly draft: () => Draft;
  readonly #session: Session;
  readonly #element: HTMLElement;
  readonly #toolbar: Toolbar;
  readonly #left: AbortSignal;
  readonly #authors: string;
  #view: EditorView;
  readonly #runner: BlockRunner;
  readonly #buttons = [toolButton("Reset", () => this.#reset()), toolButton("Run", () => this.#run())];
  /** What the last check came to. */
  #verdict: [text: string, tone?: string] = [""];
  /** Counts presses of Run and Reset, so that the answer to an earlier one is dropped. */
  #presses = 0;
  #isRunning = false;
  #hasRun = false;

  constructor(session: Session, { element, toolbar, program, block, stored, shown, left }: EditableBlock) {
    this.program = program;
    this.block = block;
    this.#session = session;
    this.#element = element;
    this.#toolbar = toolbar;
    this.#left = left;
    this.#authors = shown.code;
    this.#runner = new BlockRunner(element, stored, block);
    const published = publishedLines(element.querySelector("pre") as HTMLElement, shown.code);
    const { field, draftOf } = trackDraft(shown);
    const run = (): boolean => Boolean(this.#run());
    const state = EditorState.create({
      doc: shown.code,
      extensions: [
        keymap.of([
          { key: "Mod-Enter", run },
          { key: "Ctrl-Enter", run },
        ]),
        assistance({
          hover: (at) => session.ask("hover", this, { at }),
          complete: (at) => session.ask("complete", this, { at }),
        }),
        basics(shown.code, firstLineNumber(element)),
        colours(shown.code, published),
        annotations(publishedAnnotations(shown.code, published)),
        field,
        EditorView.updateListener.of(({ docChanged }) => docChanged && session.changed(this)),
      ],
    });
    this.draft = () => draftOf(this.#view.state);
    this.#view = new EditorView({ state });
    this.#open();
  }

  #open(): void {
    const [view, { element, status }] = [this.#view, this.#toolbar];
    const pre = this.#element.querySelector("pre") as HTMLElement;
    copyMetrics(pre, view.scrollDOM);
    const { scrollLeft } = pre;
    element.before(view.dom);
    this.#element.classList.add("tsb-editing");
    view.scrollDOM.scrollLeft = scrollLeft;
    element.replaceChildren(status, ...this.#buttons);
    showStatus(this.#toolbar, "");
    view.focus();
    this.#left.addEventListener("abort", this.#close);
    this.#session.add(this);
  }

  showProgress(fraction: number): void {
    showProgress(this.#toolbar, fraction);
  }

  show(analysis: Analysis | Error): void {
    if (analysis instanceof Error) this.#verdict = [analysis.message, "bad"];
    else {
      const count = analysis.errors.length;
      this.#verdict = count === 0 ? ["No errors", "good"] : [count === 1 ? "1 error" : `${count} errors`, "bad"];
      this.#view.dispatch({ effects: annotate.of(foundAnnotations(analysis, this.#view.state.doc)) });
    }
    this.#setRunning(this.#isRunning);
  }

  #setRunning(isRunning: boolean): void {
    this.#isRunning = isRunning;
    if (isRunning) showStatus(this.#toolbar, "Running");
    else showStatus(this.#toolbar, ...this.#verdict);
  }

  async #run(): Promise<void> {
    const press = ++this.#presses;
    const { doc } = this.#view.state;
    const isEdited = doc.toString() !== this.#authors;
    this.#hasRun = true;
    this.#setRunning(true);
    const runnable = await this.#session
      .ask("compile", this)
      .catch(({ message }: Error) => ({ refusal: `${message}, so this was not run.`, isEdited, values: [] }));
    if (press !== this.#presses) return;
    if (doc !== this.#view.state.doc) return this.#run();
    this.#runner.run(runnable, this.#view, () => this.#setRunning(false));
  }

  readonly #close = (): void => {
    this.#left.removeEventListener("abort", this.#close);
    this.#presses++;
    this.#isRunning = false;
    this.#runner.reset();
    this.#session.remove(this);
    this.#view.destroy();
    this.#element.classList.remove("tsb-editing");
  };

  #reset(): void {
    const { state } = this.#view;
    this.#close();
    const undo = toolButton("Undo reset", () => {
      this.#view = new EditorView({ state });
      this.#open();
      // The author's results must not stand under the reader's code.
      if (this.#hasRun) this.#run();
    });
    const { element, status, edit } = this.#toolbar;
    showStatus(this.#toolbar, "");
    element.replaceChildren(status, ...(state.doc.toString() === this.#authors ? [] : [undo]), edit);
    edit.focus();
  }
}
