// The plain editing behaviour: keys, undo, brackets, indentation and line numbers. Tab is left to the browser.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";

const LABEL = "Code editor. Control+Enter runs the code, Control+I shows the type at the cursor, and Tab leaves.";
const LANGUAGE = {
  commentTokens: { line: "//" },
  closeBrackets: { brackets: [..."([{'\"`"] },
  indentOnInput: /^\s*[)\]}]$/,
};

/** A line is indented as the one before it, and one step more inside a bracket. */
const indentation = indentService.of((context, at) => {
  let previous = context.lineAt(at, -1);
  if (!context.simulatedBreak) previous = context.lineAt(Math.max(0, previous.from - 1));
  const opens = /(?:[([{]|=>)\s*$/.test(previous.text) ? 1 : 0;
  const closes = /^\s*[)\]}]/.test(context.textAfterPos(at)) ? 1 : 0;
  return Math.max(0, context.countColumn(/^\s*/.exec(previous.text)?.[0] ?? "") + (opens - closes) * context.unit);
});

/** CodeMirror sizes the gutter by asking for a line such as 99, which could make it a digit wider than the block's. */
const numbersFrom = (first: number): Extension =>
  lineNumbers({ formatNumber: (line, { doc }) => String(Math.min(line, doc.lines) + first - 1) });

export function basics(code: string, firstNumber: number | undefined): Extension {
  return [
    history(),
    closeBrackets(),
    indentOnInput(),
    indentation,
    indentUnit.of(/^(?:\t| {2,4})(?=[^\s*])/m.exec(code)?.[0] ?? "  "),
    EditorState.languageData.of(() => [LANGUAGE]),
    EditorView.contentAttributes.of({ "aria-label": LABEL, tabindex: "0" }),
    firstNumber === undefined ? [] : numbersFrom(firstNumber),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
  ];
}
