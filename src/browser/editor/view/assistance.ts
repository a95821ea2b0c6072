// Tooltips and completions in the editor, by mouse, keyboard and touch.
import {
  autocompletion,
  type CompletionSource,
  completionStatus,
  insertCompletionText,
  type Completion as Option,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Rect,
  tooltips,
} from "@codemirror/view";
import { appendDocs } from "../../reader/docs.ts";
import { element } from "../../reader/element.ts";
import type { Completion, Completions, Hover } from "../checker/protocol.ts";
import { coloured } from "./notes.ts";

export interface Assistant {
  hover(at: number): Promise<Hover | undefined>;
  complete(at: number): Promise<Completions | undefined>;
}

/** As in live.css. */
const SMALL_SCREEN = "(pointer: coarse), (max-width: 480px)";
const WORD = /[\p{ID_Continue}$#]*$/u;

export function assistance(assistant: Assistant): Extension {
  const hover = hoverTooltip(
    async (view, at) => {
      const { doc } = view.state;
      const found = await assistant.hover(at).catch(() => undefined);
      // A resting mouse must not cover what is being typed.
      const isTyping = view.state.doc !== doc || completionStatus(view.state) !== null;
      return found && !isTyping
        ? { pos: found.start, end: found.end, create: () => ({ dom: hoverElement(found) }) }
        : null;
    },
    { hoverTime: 150, hideOnChange: true },
  );
  const showAt = (view: EditorView, at: number): boolean => {
    activateHover(view, at, 1, {
      until: (transaction) => transaction.docChanged || transaction.selection !== undefined,
    });
    return true;
  };
  const close = (view: EditorView): boolean => {
    const isOpen = hasHoverTooltips(view.state);
    if (isOpen) view.dispatch({ effects: closeHoverTooltips });
    return isOpen;
  };
  const complete: CompletionSource = async (context) => {
    const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
    const word = WORD.exec(before)?.[0] ?? "";
    const isWanted = context.explicit || /^\D/.test(word) || before.endsWith(".");
    if (!isWanted && !/["']/.test(before)) return null;
    const found = await assistant.complete(context.pos).catch(() => undefined);
    if (!found) return null;
    const from = found.from ?? context.pos - word.length;
    const isInQuotes = /["'`]/.test(context.state.sliceDoc(from - 1, from)) && found.from !== undefined;
    if (!isWanted && !isInQuotes) return null;
    const ranks = [...new Set(found.entries.map(({ rank }) => rank))].sort();
    return {
      from,
      options: found.entries.map((entry) => ({ ...optionFor(entry), boost: -ranks.indexOf(entry.rank) })),
      validFor: isInQuotes ? /^[^"'`]*$/ : /^[\p{ID_Continue}$#]*$/u,
    };
  };
  return [
    hover,
    tooltips({ tooltipSpace: spaceFor }),
    autocompletion({ override: [complete], icons: false, maxRenderedOptions: 50 }),
    keymap.of([
      { key: "Mod-i", run: (view) => showAt(view, view.state.selection.main.head) },
      { key: "Escape", run: close },
    ]),
    EditorView.domEventObservers({
      blur: (_event, view) => void close(view),
      click(event, view) {
        const at = (event as PointerEvent).pointerType === "touch" ? view.posAtCoords(event) : null;
        // After the tap has moved the cursor, which would close it.
        if (at !== null) setTimeout(() => showAt(view, at), 100);
      },
    }),
  ];
}

/** A quoted key is matched by what is inside its quotes. */
function optionFor({ name, kind, replacement }: Completion): Option {
  const label = /^(["'])(.*)\1$/s.exec(name)?.[2] ?? name;
  if (!replacement) return { label, detail: kind, apply: name };
  const apply: Option["apply"] = (view, _option, _from, to) =>
    view.dispatch(insertCompletionText(view.state, replacement.text, replacement.from, to));
  return { label, detail: kind, apply };
}

/** On a small screen, tooltips end above the block's buttons. */
function spaceFor({ dom }: EditorView): Rect {
  const { clientWidth: right, clientHeight } = document.documentElement;
  // Less than the window while a keyboard is on the screen.
  const height = visualViewport ? visualViewport.offsetTop + visualViewport.height : clientHeight;
  const buttons = matchMedia(SMALL_SCREEN).matches ? dom.getBoundingClientRect().bottom : height;
  return { top: 0, left: 0, right, bottom: Math.min(height, buttons) };
}

function hoverElement({ signature, docsHtml }: Hover): HTMLElement {
  const box = element("div", "tsb-hover");
  box.setAttribute("role", "tooltip");
  box.appendChild(element("div", "tsb-signature")).append(...coloured(signature));
  const docs = element("div", "tsb-docs");
  appendDocs(docs, docsHtml);
  // Inside a block, a `pre` would be styled as the listing.
  for (const pre of docs.querySelectorAll("pre")) {
    const example = element("div", "tsb-example");
    example.append(...coloured(pre.textContent.trimEnd()));
    pre.replaceWith(example);
  }
  // Leaving the page would lose the reader's edits.
  for (const link of docs.querySelectorAll("a")) link.target = "_blank";
  if (docsHtml) box.append(docs);
  // A press inside must not take the focus from the editor, which would close the tooltip before a link is followed.
  box.onmousedown = (event) => (event.target as Element).closest("a") && event.preventDefault();
  return box;
}
