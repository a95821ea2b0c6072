// Compares two versions of a generated post by what a reader sees.

import { DomUtils, parseDocument } from "htmlparser2";
import { digest } from "../../base/text/digest.ts";
import type { MemoResult } from "../../engine/memo/assets.ts";
import type { Tooltip } from "../../engine/model/annotations.ts";
import type { Figure } from "../../engine/model/figures.ts";
import type { Article } from "../../formats/types.ts";
import type { ShownFigure } from "./published-page.ts";
import { readPublishedPage } from "./published-page.ts";

export interface Difference {
  readonly kind: "output" | "value" | "type" | "error" | "completions";
  /** In the source. Missing for something that the new version does not show at all. */
  readonly line?: number;
  /** One of the two is missing for something that comes or goes. */
  readonly before?: string;
  readonly after?: string;
}

export interface PageChanges {
  readonly differences: readonly Difference[];
  /** How many other names have another tooltip. */
  readonly tooltips: number;
  readonly hasOtherText: boolean;
}

/** Something that the code gives, and the code that gives it. */
interface Claim {
  readonly kind: Difference["kind"];
  readonly subject: string;
  readonly text: string;
  readonly origin?: number;
}

/** `article` and `source` are those of the new version, and give the lines. */
export function comparePages(before: string, after: string, article?: Article, source = ""): PageChanges {
  const [old, now] = [readPublishedPage(before), readPublishedPage(after)];
  const drawn = article?.post.document.flatMap((token) => article.figures.get(token) ?? []) ?? [];
  const figures = drawn.filter((figure): figure is Figure => !/^(?:raw|diagram|opening|closing)$/.test(figure.kind));
  const places = article?.inlines.filter(({ kind }) => kind === "value") ?? [];
  const inProse = (texts: readonly string[]): Claim[] =>
    texts.map((text, index) => ({ kind: "value", subject: "", text, origin: places[index]?.origin }));
  const [gone, come] = [
    [...claimsOf(old.figures, []), ...inProse(old.values)],
    [...claimsOf(now.figures, figures), ...inProse(now.values)],
  ];
  const pairs = new Map<Claim, Claim | undefined>();
  // Code that has changed keeps its place in the order, so what is left after exact matches is paired by kind.
  for (const isSame of [(a: Claim, b: Claim) => a.subject === b.subject, () => true]) {
    for (const claim of come.filter((each) => !pairs.get(each))) {
      const at = gone.findIndex((other) => other.kind === claim.kind && isSame(other, claim));
      pairs.set(claim, at < 0 ? undefined : gone.splice(at, 1)[0]);
    }
  }
  const lineOf = (origin: number | undefined): number | undefined =>
    origin === undefined ? undefined : source.slice(0, origin).split("\n").length;
  const differences: Difference[] = [
    ...[...pairs].flatMap(([{ kind, text, origin }, other]) =>
      other?.text === text ? [] : { kind, line: lineOf(origin), before: other?.text, after: text },
    ),
    ...gone.map(({ kind, text }) => ({ kind, before: text })),
  ];
  const [oldTips, newTips] = [tooltipsOf(old.figures), tooltipsOf(now.figures)];
  const changed = [...newTips].filter(
    ([line, names]) => oldTips.has(line) && names.size + (oldTips.get(line)?.size ?? 0) > 0,
  );
  const tooltips = changed.flatMap(([line, names]) => {
    const others = oldTips.get(line) ?? new Map<number, string>();
    return [...new Set([...names.keys(), ...others.keys()])].filter((at) => names.get(at) !== others.get(at));
  }).length;
  return { differences, tooltips, hasOtherText: old.rest !== now.rest };
}

function claimsOf(shown: readonly ShownFigure[], drawn: readonly Figure[]): Claim[] {
  let code = "";
  return shown.flatMap((figure, index): Claim[] => {
    const own = drawn[index];
    if (figure.kind === "demo") return [];
    if (figure.kind === "result")
      return [{ kind: "output", subject: code, text: resultText(figure.result), origin: own?.origin }];
    code = figure.lines.map(({ text }) => text).join("\n");
    return figure.lines.flatMap(({ text: subject, value, notes }, at) => {
      const origin = (own?.kind === "listing" ? own.lines[at]?.origin : undefined) ?? own?.origin;
      const told = notes.flatMap(({ kind, text }) =>
        kind === "type" || kind === "error" || kind === "completions" ? { kind, text } : [],
      );
      return [...(value === undefined ? [] : [{ kind: "value", text: value } as const]), ...told].map(
        (claim) => ({ ...claim, subject, origin }) as Claim,
      );
    });
  });
}

function resultText(result: NonNullable<MemoResult>): string {
  if (result.kind === "image") return `(the image ${result.name})`;
  if (result.kind !== "html") return "text" in result ? result.text : "";
  const rows = result.text.replace(/<\/t[dh]>(?=<t[dh])/g, " | ").replace(/<\/(?:tr|p|div|li|text)>/g, "\n");
  const words = DomUtils.textContent(parseDocument(rows))
    .replace(/\n\s*\n/g, "\n")
    .trim();
  // A chart can change while its labels do not.
  return result.text.startsWith("<table><thead>") ? words : `${words}\n(markup ${digest(result.text)})`.trim();
}

/** By the text of each line and its count so far, and then by column. Pinned types are told apart from these. */
function tooltipsOf(figures: readonly ShownFigure[]): Map<string, Map<number, string>> {
  const [tooltips, counts] = [new Map<string, Map<number, string>>(), new Map<string, number>()];
  for (const { text, names, notes } of figures.flatMap((figure) => (figure.kind === "listing" ? figure.lines : []))) {
    counts.set(text, (counts.get(text) ?? 0) + 1);
    const isPinned = ({ signature }: Tooltip): boolean => notes.some((note) => note.text === signature);
    const entries = names.map(
      ({ start, tooltip }) => [start, JSON.stringify(isPinned(tooltip) ? tooltip.docs : tooltip)] as const,
    );
    tooltips.set(`${counts.get(text)} ${text}`, new Map(entries));
  }
  return tooltips;
}
