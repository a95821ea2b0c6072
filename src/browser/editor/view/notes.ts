// Makes the editor's annotations: first from the published block, and then from what the checker finds.
import { countColumn, type Text } from "@codemirror/state";
import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { linesOf } from "../../../base/text/spans.ts";
import { element } from "../../reader/element.ts";
import type { Analysis, CodeError } from "../checker/protocol.ts";
import type { Annotations, Note } from "./annotations.ts";
import type { PublishedLine } from "./published.ts";

export function publishedAnnotations(code: string, published: readonly PublishedLine[]): Annotations {
  const lines = linesOf(code).map((line, index) => ({ ...line, ...published[index] }));
  const notes = lines.flatMap(({ start, notes: own = [] }) => own.map((note) => ({ at: start, element: note })));
  const isFound = (note: Note): boolean => /^(?:type|error)$/.test(note.element.dataset.kind ?? "") && !isCallout(note);
  return {
    found: notes.filter(isFound),
    remarks: notes.filter((note) => !isFound(note)),
    wrong: [],
    values: lines.flatMap(({ end, value }) => (value === undefined ? [] : { at: end, text: value })),
    marks: lines.flatMap(({ start, classes }) => (classes ? { at: start, classes } : [])),
  };
}

/** `// @error:` has the kind of a compiler's error, but no code. */
const isCallout = (note: Note): boolean =>
  note.element.dataset.kind === "error" && !note.element.querySelector("small");

export function foundAnnotations({ errors, pins }: Analysis, doc: Text): Pick<Annotations, "found" | "wrong"> {
  const typeNotes = pins.map(({ at, signature }) => {
    const note = noteElement("type");
    const line = doc.lineAt(at);
    note.style.setProperty("--c", String(countColumn(line.text, 4, at - line.from)));
    note.append(...coloured(signature));
    return { at, element: note };
  });
  const errorNotes = errors.map((error) => ({
    at: "line" in error.place ? doc.length : error.place.start,
    element: errorNote(error),
  }));
  return { found: [...errorNotes, ...typeNotes], wrong: errors.flatMap(({ place }) => ("line" in place ? [] : place)) };
}

function noteElement(kind: string): HTMLElement {
  const note = element("span", "tsb-note");
  note.dataset.kind = kind;
  return note;
}

function errorNote({ code, message, place }: CodeError): HTMLElement {
  const note = noteElement("error");
  if ("line" in place) note.append(element("span", "tsb-elsewhere", `Elsewhere in the post: ${place.line}`));
  const [first = "", ...rest] = message.split("\n");
  note.append(`${first} `, element("small", "", `(TS${code})`), ...rest.map((line) => `\n${line}`));
  return note;
}

export function coloured(code: string): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let at = 0;
  for (const { start, end, kind } of lexTypeScript(code)) {
    nodes.push(code.slice(at, start), element("span", kind, code.slice(start, end)));
    at = end;
  }
  return [...nodes, code.slice(at)];
}
