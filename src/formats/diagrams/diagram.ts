// Turns a `mermaid` fence into a figure. One that Mermaid cannot read stays code, with a warning at the faulty line.
import { load } from "js-yaml";
import { type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, type MappedText } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Diagram } from "../types.ts";
import { drawingOf } from "./drawing-cache.ts";
import type { Remark } from "./mermaid.ts";
import { pageSvg } from "./page-svg.ts";

export interface DiagramFence {
  readonly code: MappedText;
  readonly title?: string;
  /** Its opening line, in the author's file. */
  readonly origin: Span;
}

const FRONT_MATTER = /^\s*---\n[\s\S]*?\n---(?:\n|$)/;
const ONE_LINE_TITLE = /^title:.*$(?!\n[ \t])/m;

export async function diagramOf({ code, title, origin }: DiagramFence, problems: Problem[]): Promise<Diagram> {
  const { text, caption } = title ? { text: code.text, caption: title } : withoutTitle(code.text);
  const outcome = await drawingOf(text);
  const warn = (kind: string, lead: string, { message, at }: Remark, remedy: string): void => {
    const sentence = `${lead} ${message.replace(/\.?$/, ".")}`;
    problems.push(warningAt(kind, at ? atOrigin(code, at) : origin, sentence, remedy));
  };
  if ("refusal" in outcome) {
    const remedy = "Mend it, or name the fence `text` if it is meant to be read as code.";
    warn("undrawn-diagram", "This diagram is shown as code.", outcome.refusal, remedy);
    return { kind: "diagram", code: code.text, title };
  }
  for (const remark of outcome.remarks)
    warn("diagram-detail", "Part of this diagram is not drawn as written.", remark, "Change or remove that part.");
  return { kind: "diagram", code: code.text, title: caption, svg: pageSvg(outcome, labelOf(text)) };
}

/** A caption wraps on a phone, and a title in the drawing would not. The line becomes a comment, to keep the offsets. */
function withoutTitle(code: string): { text: string; caption?: string } {
  const line = ONE_LINE_TITLE.exec(FRONT_MATTER.exec(code)?.[0] ?? "");
  if (!line) return { text: code };
  try {
    const { title } = load(line[0]) as { title: unknown };
    if (typeof title !== "string") return { text: code };
    return { text: `${code.slice(0, line.index)}#${code.slice(line.index + 1)}`, caption: title };
  } catch {
    // Mermaid reports what is wrong with it.
    return { text: code };
  }
}

/** The diagram's statements, which say more to a listener than its labels would. */
function labelOf(text: string): string {
  const body = text.replace(FRONT_MATTER, "").replace(/%%\{[\s\S]*?\}%%|^\s*%%.*/gm, "");
  return `Diagram: ${body.trim().replace(/\s*\n\s*/g, "; ")}`;
}
