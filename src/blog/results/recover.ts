// Makes a memo from a published page, for a post whose release kept none.

import { posix } from "node:path";
import type { Span } from "../../base/text/spans.ts";
import { spanAt, textOf } from "../../base/text/spans.ts";
import type { Dependencies } from "../../engine/dependencies/record.ts";
import type { StoredPost } from "../../engine/interactive/program/stored.ts";
import type { AssetReader, MemoResult, StoredParts } from "../../engine/memo/assets.ts";
import { storeParts } from "../../engine/memo/assets.ts";
import type { Memo } from "../../engine/memo/memo.ts";
import { makeMemo } from "../../engine/memo/memo.ts";
import type { AnnotatedName, Annotations, CompilerError, Completions } from "../../engine/model/annotations.ts";
import { NO_ANNOTATIONS } from "../../engine/model/annotations.ts";
import type { Block, Code, Line, Notation, Part, Program, Request } from "../../engine/model/code.ts";
import { mustRun, programsOf } from "../../engine/model/code.ts";
import type { Attachment } from "../../engine/model/figures.ts";
import type { Trailer } from "../freshness/trailer.ts";
import type { ShownFigure, ShownLine } from "./published-page.ts";
import { readPublishedPage } from "./published-page.ts";

/** Returns nothing unless the page shows just this code. */
export function recoverMemo(code: Code, page: string, trailer: Trailer, readAsset: AssetReader): Memo | undefined {
  // No release without memos had values in prose.
  if (code.inlines.some(({ kind }) => kind === "value")) return undefined;
  const shown = pairParts(code, readPublishedPage(page).figures);
  if (!shown) return undefined;
  const annotations = new Map(programsOf(code).map((program) => [program, annotationsOf(program, shown)]));
  const dependencies = dependenciesIn(trailer);
  const run = {
    results: code.requests.map((request) => resultOf(request, code, shown)),
    problems: [],
    dependencies,
    importsKey: "",
  };
  const memo = makeMemo(
    code,
    { annotations, results: new Map() },
    { dependencies, problems: [], diagnostics: [], run: mustRun(code) ? run : undefined },
  );
  return { ...memo, interactive: partsOf(code, shown, trailer, readAsset) };
}

type Shown = ReadonlyMap<Part, ShownFigure>;

function pairParts(code: Code, figures: readonly ShownFigure[]): Shown | undefined {
  const shown = new Map<Part, ShownFigure>();
  const parts = code.slots
    .flat()
    .filter((part) => part.kind !== "raw" && (part.kind !== "code" || part.block.lines.length > 0));
  const left = [...figures];
  // Fences that are only highlighted are prose, and may have come or gone.
  const isPlain = (figure: ShownFigure): boolean =>
    figure.kind === "listing" && figure.lines.every(({ names, notes }) => names.length + notes.length === 0);
  for (const [index, part] of parts.entries()) {
    if (part.kind === "fence" || part.kind === "tab" || part.kind === "tab-end") continue;
    while (left[0] && isPlain(left[0]) && !showsPart(left[0], part)) left.shift();
    if (left[0] && showsPart(left[0], part)) shown.set(part, left.shift() as ShownFigure);
    // A block that printed nothing has no output. Beside another result, it is not known which is missing.
    else if (part.kind !== "result" || part.request.kind !== "output" || parts[index - 1]?.kind === "result")
      return undefined;
  }
  return left.every(isPlain) ? shown : undefined;
}

function showsPart(figure: ShownFigure, part: Part): boolean {
  if (part.kind !== "code") return figure.kind === part.kind;
  const { program, block } = part;
  const code = block.lines.map((line) => textOf(program.source.text, line)).join("\n");
  return (
    figure.kind === "listing" &&
    (program.emit !== undefined || figure.lines.map(({ text }) => text).join("\n") === code)
  );
}

function linesShown(block: Block, shown: Shown): readonly ShownLine[] {
  const figure = [...shown].find(([part]) => part.kind === "code" && part.block === block)?.[1];
  return figure?.kind === "listing" ? figure.lines : [];
}

function annotationsOf(program: Program, shown: Shown): Annotations {
  const [names, errors, completions]: [AnnotatedName[], CompilerError[], Map<Notation, Completions>] = [
    [],
    [],
    new Map(),
  ];
  for (const block of program.blocks) {
    const lines = linesShown(block, shown);
    if (program.emit) {
      const language = /\.map$/.test(program.emit.file ?? "")
        ? "json"
        : (/\w+$/.exec(program.emit.file ?? "")?.[0] ?? "js");
      return { ...NO_ANNOTATIONS, emitted: { code: lines.map(({ text }) => text).join("\n"), language } };
    }
    for (const [index, { names: own, wrong, notes }] of lines.entries()) {
      const line = block.lines[index] as Line;
      const placed = <T extends Span>(span: T): T => ({
        ...span,
        start: line.start + span.start,
        end: line.start + span.end,
      });
      names.push(...own.map(placed));
      const runs = wrong.map(placed);
      const told = notes.filter(({ kind }) => kind === "error");
      // An underline with no message of its own continues the error above.
      const continued = runs.length > told.length ? errors.pop() : undefined;
      if (continued) errors.push({ ...continued, end: runs.shift()?.end ?? continued.end });
      for (const [at, { text }] of told.entries()) {
        const [tag = "", number] = / \(TS(\d+)\)$/m.exec(text) ?? [];
        errors.push({
          ...(runs[at] ?? runs.at(-1) ?? { start: line.end, end: line.end }),
          code: Number(number),
          message: text.replace(tag, ""),
        });
      }
      const asking = block.notations.filter(
        (each) => each.kind === "completions" && line.start <= each.at && each.at <= line.end,
      );
      for (const [at, { choices, prefix }] of notes.filter(({ kind }) => kind === "completions").entries()) {
        const more = Number(/^and (\d+) more$/.exec(choices.at(-1) ?? "")?.[1] ?? 0);
        const listed = more ? [...choices.slice(0, -1), ...Array<string>(more).fill("")] : choices;
        if (asking[at]) completions.set(asking[at], { prefix, names: listed });
      }
    }
  }
  return { names, errors, completions };
}

function resultOf(request: Request, { script }: Code, shown: Shown): MemoResult {
  const block = spanAt(script.blocks, request.start);
  if (request.kind === "inline" && block) {
    const text = linesShown(block, shown)[block.lines.findIndex(({ end }) => end > request.start)]?.value;
    return text === undefined ? null : { kind: "text", text };
  }
  const figure = [...shown].find(([part]) => part.kind === "result" && part.request === request)?.[1];
  return figure?.kind === "result" ? figure.result : null;
}

function partsOf(code: Code, shown: Shown, { images }: Trailer, readAsset: AssetReader): StoredParts | undefined {
  const file = (name: string): Attachment => ({ name, bytes: new Uint8Array() });
  const demos = new Map<Block, Attachment>();
  const keys = new Map<Block | Request, string>();
  for (const [part, figure] of shown) {
    if (part.kind === "demo" && figure.kind === "demo") demos.set(part.block, file(figure.file));
    if (figure.editKey)
      keys.set(part.kind === "result" ? part.request : (part as { block: Block }).block, figure.editKey);
  }
  const data = [...shown.values()].find(({ editData }) => editData)?.editData;
  if (!data) return demos.size > 0 ? storeParts(code, { demos }) : undefined;
  const stored: StoredPost = JSON.parse(Buffer.from(readAsset(data) ?? '{"programs":[]}').toString());
  const moduleBundles = stored.programs.flatMap(({ modules }) => (modules.file ? file(modules.file) : []));
  const typePacks = images.filter((image) => image.includes("/types/")).map((image) => file(posix.basename(image)));
  return storeParts(code, { demos, editing: { keys, data: file(data), moduleBundles, typePacks } });
}

/** All that an older trailer tells. It matches no real state, so the post is built again once it is no longer frozen. */
export function dependenciesIn({ inputs, tsconfigs, packages }: Trailer): Dependencies {
  const unknown = (files: readonly string[]): Record<string, string> =>
    Object.fromEntries(files.map((file) => [file, ""]));
  const versions = Object.entries(packages).map(([name, version]) => [name, { version }]);
  return {
    version: "",
    files: unknown(inputs),
    tsconfigs: unknown(tsconfigs),
    project: "",
    packages: Object.fromEntries(versions),
    indirect: {},
  };
}

/** Whether some of the code is not on the page, and so cannot be compared with it. */
export function hasUnseenCode(code: Code): boolean {
  const bare = (text: string): string => text.replace(/\/\/.*|\s+/g, "");
  const isCut = ({ compilerText, blocks, emit }: Program): boolean =>
    emit !== undefined ||
    blocks.some(
      (block) =>
        !block.isShown ||
        bare(textOf(compilerText, block)) !== bare(block.lines.map((line) => textOf(compilerText, line)).join("\n")),
    );
  return programsOf(code).some(isCut) || code.requests.some((request) => "expression" in request);
}
