// Turns one block into an editor in its place, and back again.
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
}

export class BlockEditor implements OpenBlock {
  readonly program: number;
  readonly block: number;
  readonly draft: () => Draft;
  readonly #session: Session;
  readonly #element: HTMLElement;
  readonly #toolbar: Toolbar;
  readonly #view: EditorView;
  readonly #runner: BlockRunner;
  readonly #buttons = [toolButton("Reset", () => this.#reset()), toolButton("Run", () => this.#run())];
  /** What the last check came to. */
  #verdict: [text: string, tone?: string] = [""];
  /** Counts presses of Run and Reset, so that the answer to an earlier one is dropped. */
  #presses = 0;
  #isRunning = false;

  constructor(session: Session, { element, toolbar, program, block, stored, shown }: EditableBlock) {
    this.program = program;
    this.block = block;
    this.#session = session;
    this.#element = element;
    this.#toolbar = toolbar;
    this.#runner = new BlockRunner(element, stored, block);
    const pre = element.querySelector("pre") as HTMLElement;
    const published = publishedLines(pre);
    const { field, draftOf } = trackDraft(shown);
    const run = (): boolean => Boolean(this.#run());
    this.#view = new EditorView({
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
    copyMetrics(pre, this.#view.scrollDOM);
    const { scrollLeft } = pre;
    toolbar.element.before(this.#view.dom);
    element.classList.add("tsb-editing");
    this.#view.scrollDOM.scrollLeft = scrollLeft;
    toolbar.edit.replaceWith(...this.#buttons);
    showStatus(toolbar, "");
    this.#view.focus();
    session.add(this);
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
    this.#setRunning(true);
    const runnable = await this.#session
      .ask("compile", this)
      .catch(({ message }: Error) => ({ refusal: `${message}, so this was not run.` }));
    if (press !== this.#presses) return;
    if (doc !== this.#view.state.doc) return this.#run();
    this.#runner.run(runnable, this.#view, () => this.#setRunning(false));
  }

  #reset(): void {
    this.#presses++;
    this.#runner.reset();
    this.#session.remove(this);
    this.#view.destroy();
    this.#element.classList.remove("tsb-editing");
    const { element, status, edit } = this.#toolbar;
    showStatus(this.#toolbar, "");
    element.replaceChildren(status, edit);
    edit.focus();
  }
}
