// What the compiler says of a name, of the call around the cursor, and of each `^?`.

import { pathScrubber } from "../../base/files/scrub-paths.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { createHoverer } from "../compiler/tooltips/hovers.ts";
import type { Hover, PinnedType, Signatures } from "./answers.ts";
import type { Range } from "./positions.ts";
import { type Markup, markdownOf, type ProgramView } from "./view.ts";

export async function hoverAt(view: ProgramView, at: number): Promise<Hover | undefined> {
  const cursor = view.cursorAt(at);
  const answer = cursor && (await view.request<{ contents: Markup; range?: Range }>("textDocument/hover", cursor));
  const place = answer?.range && cursor && view.placeOf(cursor.textDocument.uri, answer.range);
  const markdown = markdownOf(answer?.contents);
  if (!place || !markdown) return undefined;
  // A `{@link}` to a name in the document leads to a file that only the compiler has.
  const unlinked = markdown.replace(/\[([^\]\n]*)\]\((file:[^\s#)]*)[^\s)]*\)/g, (link, words: string, uri: string) =>
    view.fileNamed(uri) ? words : link,
  );
  return { start: place.start, end: place.end, markdown: view.rewritten.restoreNames(unlinked) };
}

/** Each reads as it will in the page. */
export async function pinnedTypesOf(view: ProgramView): Promise<PinnedType[]> {
  const { program, layout, workspace, rewritten } = view;
  const pins = program.blocks.flatMap(({ notations }) => notations.filter((notation) => notation.kind === "type"));
  const scrubPaths = pathScrubber(layout.folder, workspace.root);
  const scrub = (text: string): string => rewritten.restoreNames(scrubPaths(text));
  return workspace.compiler.inProject(layout.unit, async ({ server }) => {
    const asking = layout.files.map(async (file) => {
      const own = pins.filter(({ name }) => view.fileAt(name.start) === file);
      const hovers = await createHoverer(server.lsp, file, scrub).ask(
        own.map(({ name }) => ({ ...name, role: "use" })),
      );
      return own.flatMap(({ start, end }, index) => {
        const signature = hovers[index]?.tooltip.signature;
        return signature ? atOrigin(program.source, { start, end, signature }) : [];
      });
    });
    return (await Promise.all(asking)).flat();
  });
}

interface RawSignatures {
  readonly signatures: readonly {
    readonly label: string;
    readonly documentation?: Markup;
    readonly parameters?: readonly { readonly label: string; readonly documentation?: Markup }[];
    readonly activeParameter?: number | null;
  }[];
  readonly activeSignature?: number;
  readonly activeParameter?: number | null;
}

export async function signaturesAt(view: ProgramView, at: number): Promise<Signatures | undefined> {
  const cursor = view.cursorAt(at);
  const context = { triggerKind: 1, isRetrigger: false };
  const answer = cursor && (await view.request<RawSignatures>("textDocument/signatureHelp", { ...cursor, context }));
  if (!answer?.signatures.length) return undefined;
  const { restoreNames } = view.rewritten;
  const { signatures, activeSignature = 0 } = answer;
  return {
    signatures: signatures.map(({ label, documentation, parameters = [] }) => ({
      label: restoreNames(label),
      docs: markdownOf(documentation),
      parameters: parameters.map((each) => ({ label: restoreNames(each.label), docs: markdownOf(each.documentation) })),
    })),
    activeSignature,
    activeParameter: signatures[activeSignature]?.activeParameter ?? answer.activeParameter ?? undefined,
  };
}
