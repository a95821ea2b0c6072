// Tooltips and completions in the editor, by mouse, keyboard and touch.
import { autocompletion, type CompletionSource, completionStatus } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
} from "@codemirror/view";
import { element } from "../../reader/element.ts";
import type { Completions, Hover } from "../checker/protocol.ts";
import { coloured } from "./notes.ts";

export interface Assistant {
  hover(at: number): Promise<Hover | undefined>;
  complete(at: number): Promise<Completions | undefined>;
}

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
    if (!context.explicit && (/^\d/.test(word) || (!word && !/[."']$/.test(before)))) return null;
    const found = await assistant.complete(context.pos).catch(() => undefined);
    if (!found) return null;
    const ranks = [...new Set(found.entries.map(({ rank }) => rank))].sort();
    // After a closing quote, only a name that is being typed is worth a list.
    if (!context.explicit && !word && !before.endsWith(".") && found.entries[0]?.kind !== "string") return null;
    return {
      from: found.from ?? context.pos - word.length,
      options: found.entries.map(({ name, kind, rank }) => ({
        label: name,
        detail: kind,
        boost: -ranks.indexOf(rank),
      })),
      validFor: /^[\p{ID_Continue}$#]*$/u,
    };
  };
  return [
    hover,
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

function hoverElement({ signature, docs }: Hover): HTMLElement {
  const box = element("div", "tsb-hover");
  box.setAttribute("role", "tooltip");
  box.appendChild(element("div", "tsb-signature")).append(...coloured(signature));
  // Docs are Markdown from anyone's package, of which only code is picked out.
  const parts = docs.split(/```\w*\n?|`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
  if (docs) box.appendChild(element("div", "tsb-docs")).append(...parts);
  return box;
}
