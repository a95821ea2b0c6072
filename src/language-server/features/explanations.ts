// What an editor shows without changing anything: hovers, signatures, and the type at each `^?`.

import {
  type Hover,
  type InlayHint,
  InlayHintKind,
  type MarkupContent,
  MarkupKind,
  type SignatureHelp,
} from "vscode-languageserver";
import { lineAt, type Span } from "../../base/text/spans.ts";
import type { Queries } from "../../engine/queries/queries.ts";
import { helpAt } from "../vocabulary/vocabulary.ts";
import type { Document } from "../workspace.ts";
import type { Question } from "./navigation.ts";

const markup = (value: string): MarkupContent => ({ kind: MarkupKind.Markdown, value });

export async function hover({ document, queries, offset }: Question): Promise<Hover | undefined> {
  const found = (await queries.hover(offset)) ?? (await helpAt(document, queries.code, offset));
  return found && { contents: markup(found.markdown), range: document.lines.rangeOf(found) };
}

export async function signatureHelp({ queries, offset }: Question): Promise<SignatureHelp | undefined> {
  const found = await queries.signatures(offset);
  const described = ({
    label,
    docs,
  }: {
    label: string;
    docs?: string;
  }): { label: string; documentation?: MarkupContent } => ({
    label,
    documentation: docs ? markup(docs) : undefined,
  });
  return (
    found && {
      ...found,
      signatures: found.signatures.map((each) => ({ ...described(each), parameters: each.parameters.map(described) })),
    }
  );
}

export async function inlayHints({ text, lines }: Document, queries: Queries, shown: Span): Promise<InlayHint[]> {
  const pins = (await queries.pinnedTypes()).map((pin) => ({ ...pin, at: lineAt(text, pin.end).end }));
  return pins
    .filter(({ start, at }) => at >= shown.start && start <= shown.end)
    .map(({ at, signature }) => ({
      position: lines.positionAt(at),
      label: signature.replace(/\s*\n\s*/g, " "),
      kind: InlayHintKind.Type,
      tooltip: markup(`\`\`\`\`ts\n${signature}\n\`\`\`\``),
      paddingLeft: true,
    }));
}
