// Makes a document's interactive parts: a bundle for each demo, and the data that its editor needs.

import { resolve } from "node:path";
import { errorAt, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { digest } from "../../base/text/digest.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import type { Usage } from "../dependencies/usage.ts";
import type { Block, Code, Request } from "../model/code.ts";
import { programsOf } from "../model/code.ts";
import type { Attachment, InteractiveParts } from "../model/figures.ts";
import { parseModule, syntaxFaultOf } from "../run/rewrite/tree.ts";
import { availabilityOf } from "./bundling/availability.ts";
import { Bundler } from "./bundling/bundler.ts";
import { compileProgram } from "./bundling/compile.ts";
import { bundleDemos } from "./bundling/demos.ts";
import { EditorData, type TypesPack } from "./editing/editor-data.ts";
import { bundleModules, writtenImports } from "./editing/modules-bundle.ts";
import { VirtualPaths } from "./editing/virtual-paths.ts";
import { importsOf } from "./program/dependencies.ts";
import type { InteractiveOutcome, ProgramInProject } from "./types.ts";

export interface InteractiveInput {
  readonly root: string;
  readonly compiler: Compiler;
  readonly code: Code;
  readonly check: CodeCheck;
  readonly usage: Usage;
}

const LARGE_TYPES_BYTES = 3_000_000;
const WHOLE_POST = { start: 0, end: 0 };

export async function makeInteractiveParts(input: InteractiveInput): Promise<InteractiveOutcome> {
  const { root, compiler, usage } = input;
  const { options, script, requests: allRequests } = input.code;
  const paths = new VirtualPaths(root);
  const data = options.editable && !script.isLenient && !script.isInProject ? new EditorData(paths) : undefined;
  const problems: Problem[] = options.editable && !data ? [script.isLenient ? NOT_EDITABLE : PROJECT_NOT_EDITABLE] : [];
  const demos = new Map<Block, Attachment>();
  const keys = new Map<Block | Request, string>(allRequests.map((request, id) => [request, String(id)]));
  const moduleBundles: Attachment[] = [];
  const reads = new Map<string, number>();

  for (const subject of inProjects(input)) {
    const { program, blocks, index } = subject;
    const editor = !program.emit && blocks.some(({ isShown }) => isShown) ? data : undefined;
    const live = blocks.find(({ isLive }) => isLive);
    if (!editor && !live) continue;
    const requests = index === 0 ? allRequests : [];
    const compiled = await compileProgram(compiler, subject, requests);
    const fault = syntaxFaultOf(compiled.code);
    const bundler = new Bundler(compiled, reads);
    const imports = [
      ...(fault ? [] : importsOf(parseModule(compiled.code))),
      ...(editor && compiled.code ? writtenImports(program) : []),
    ];
    const specifiers = await availabilityOf(imports, bundler);
    if (live && fault) problems.push(atOrigin(program.source, notJavaScript(live, fault)));
    else if (live) {
      const made = await bundleDemos(subject, compiled.code, specifiers, bundler);
      for (const [block, code] of made.bundles) demos.set(block, attachment(code, "js"));
      problems.push(...made.problems);
    }
    if (!editor) continue;
    const code = await bundleModules(specifiers, bundler);
    const file = code ? attachment(code, "js") : undefined;
    if (file) moduleBundles.push(file);
    const number = await editor.add(subject, requests, { file: file?.name, specifiers });
    for (const [at, block] of blocks.entries()) keys.set(block, `${number}.${at}`);
  }

  const stored = data?.finish();
  const packs = stored?.packs ?? [];
  const parts: InteractiveParts = {
    demos,
    editing: stored && {
      keys,
      data: attachment(stored.text, "json"),
      moduleBundles,
      typePacks: packs.map(({ name, text }) => ({ name, bytes: Buffer.from(text) })),
    },
  };
  for (const [file, at] of reads) usage.read(file, at);
  for (const pack of packs) usage.read(resolve(pack.package.folder), undefined);
  return { parts, problems: [...problems, ...largeTypes(packs)] };
}

/** A file that `include-file` shows is no part of the post's code. */
function inProjects({ code, check }: InteractiveInput): ProgramInProject[] {
  return programsOf(code).flatMap((written, index) => {
    const imports = check.imports[index];
    const program = index === 0 ? check.script : written;
    if (!imports || written.includedPath || written.projectFile) return [];
    return { program, blocks: written.blocks, postPath: code.path, index, imports, config: check.config };
  });
}

function attachment(text: string, extension: string): Attachment {
  return { name: `${digest(text)}.${extension}`, bytes: Buffer.from(text) };
}

function largeTypes(packs: readonly TypesPack[]): Problem[] {
  const bytes = packs.reduce((sum, { text }) => sum + text.length, 0);
  const [largest] = packs
    .filter((pack) => pack.package.name !== "@types/node")
    .toSorted((a, b) => b.text.length - a.text.length);
  if (!largest || bytes < LARGE_TYPES_BYTES) return [];
  const message = `To edit this post, a reader loads ${(bytes / 1e6).toFixed(1)} MB of types, much of it for \`${largest.package.name}\`.`;
  return [
    warningAt(
      "large-types",
      WHOLE_POST,
      message,
      "Import a smaller part of the package, or set `editable: false` for this post.",
    ),
  ];
}

const NOT_EDITABLE = warningAt(
  "not-editable",
  WHOLE_POST,
  "This post has no Edit buttons, because `checkFences: lenient` does not make its fences one program.",
  "Set `checkFences: all` or `editable: false` for it.",
);

const PROJECT_NOT_EDITABLE = warningAt(
  "not-editable",
  WHOLE_POST,
  "This post has no Edit buttons, because the editor cannot follow `file=` fences.",
  "Set `editable: false` for it.",
);

const notJavaScript = (block: Block, fault: string): Problem =>
  errorAt(
    "demo-not-bundled",
    block,
    `This demo cannot be made, because an error that the post shows leaves its code unable to run: ${fault}.`,
    "Show that error in a `twoslash` fence, which is a program of its own.",
  );
