// Draws a `mermaid` fence as SVG, with no browser. A drawing that would leave something out is refused.
import { renderMermaidSVG } from "beautiful-mermaid";
import { messageOf, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { digest } from "../../base/text/digest.ts";
import type { Part } from "../../engine/model/code.ts";
import type { Diagram } from "../types.ts";
import { missingFrom, readMermaid } from "./mermaid-source.ts";
import { themedSvg } from "./themed-svg.ts";

const KINDS = /^(?:graph|flowchart|stateDiagram(?:-v2)?|sequenceDiagram|classDiagram|erDiagram|xychart(?:-beta)?)$/;

export function diagramOf({ code, info, origin }: Extract<Part, { kind: "fence" }>, problems: Problem[]): Diagram {
  const source = readMermaid(code);
  const title = info.title ?? source.title;
  const asCode = (reason: string): Diagram => {
    const remedy =
      "tsblog draws flowcharts and state, sequence, class, ER and XY diagrams. For more, use an image or load Mermaid in your theme.";
    problems.push(warningAt("undrawn-diagram", origin, `This diagram is shown as code, since ${reason}.`, remedy));
    return { kind: "diagram", code, title: info.title };
  };
  if (!KINDS.test(source.kind)) return asCode(`tsblog cannot draw the kind \`${source.kind}\``);
  let svg: string;
  try {
    svg = renderMermaidSVG(source.text, { transparent: true, padding: 8 });
  } catch (thrown) {
    return asCode(`it cannot be read: ${messageOf(thrown).split("\n")[0]?.replace(/\.$/, "")}`);
  }
  const missing = missingFrom(svg, source);
  if (missing) return asCode(`the drawing would leave out ${missing}`);
  const label = source.description ?? `Diagram: ${source.text.split("\n").slice(1).join("; ")}`;
  return { kind: "diagram", code, title, svg: themedSvg(svg, `tsb-${digest(code).slice(0, 8)}`, label) };
}
