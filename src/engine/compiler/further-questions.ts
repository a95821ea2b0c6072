// What a script asks of the compiler beyond its check: the JavaScript of a block, and a block under other settings.

import { dirname } from "node:path";
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { errorAt } from "../../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import type { Span } from "../../base/text/spans.ts";
import { sortedRecord } from "../dependencies/record.ts";
import type { Annotations, CompilerError, RenamedScript, SettingFacts } from "../model/annotations.ts";
import type { Block, Code, Program, Setting } from "../model/code.ts";
import { emitsOf, pinsOf } from "../model/code.ts";
import { withoutVersionMarks } from "../model/version-marks.ts";
import type { CheckContext, ProgramCheck } from "./check-program.ts";
import { checkProgram } from "./check-program.ts";
import type { EmitRequest } from "./emit/block-emit.ts";
import { emitBlock, emittedPart, markedForEmit, optionsForEmit } from "./emit/block-emit.ts";
import { askOlderCompiler } from "./older/ask.ts";
import { findCompiler } from "./older/find-compiler.ts";
import type { Unit } from "./process/batches.ts";
import type { PlacedFile } from "./project/layout.ts";
import { place, unitOf } from "./project/layout.ts";
import type { CompilerOptions } from "./project/project-config.ts";

export interface FurtherAnswers {
  readonly facts: Pick<Annotations, "emits" | "comparisons" | "compilerOptions">;
  /** With offsets in the script. */
  readonly problems: readonly Problem[];
  readonly olderCompilers: ReadonlyMap<string, string>;
}

/** What one setting gives for all the blocks that are compared under it. */
interface Answer {
  readonly errors: readonly CompilerError[];
  readonly types: ReadonlyMap<number, string>;
  emit(request: EmitRequest): Promise<string>;
}

type MainCheck = ProgramCheck & { readonly renamed?: RenamedScript };

/** With `skipsRun`, no other compiler is loaded, since that is the folder's code. */
export async function askMore(
  code: Code,
  main: MainCheck,
  context: CheckContext,
  skipsRun: boolean,
): Promise<FurtherAnswers> {
  const script = main.renamed?.script ?? code.script;
  const compared = script.blocks.filter(({ comparison }) => comparison);
  const requests = emitsOf(code);
  const problems: Problem[] = [];
  const olderCompilers = new Map<string, string>();
  const answers = new Map<string, Promise<Answer | undefined>>();
  const answerTo = (setting: Setting, { comparison }: Block): Promise<Answer | undefined> =>
    getOrCreate(answers, setting.label, async (): Promise<Answer | undefined> => {
      const found = setting.version ? findCompiler(setting.version, dirname(code.path), context.usage) : undefined;
      if (found && "remedy" in found)
        return void problems.push(errorAt("compiler-not-installed", comparison as Span, found.message, found.remedy));
      if (found) olderCompilers.set(setting.label, found.folder);
      const blocks = compared.filter((block) =>
        block.comparison?.settings.some(({ label }) => label === setting.label),
      );
      const variant = variantOf(script, blocks, setting);
      if (found)
        return skipsRun
          ? undefined
          : askOlder(
              found.folder,
              variant,
              requests.filter(({ block }) => blocks.includes(block)),
              main,
              context,
            );
      const {
        annotations,
        errors = [],
        problems: faults,
      } = await checkProgram(variant, context, main.renamed?.restoreNames);
      problems.push(...faults.filter(({ code: kind }) => kind === "invalid-compiler-option"));
      const types = new Map(annotations?.names.map(({ start, tooltip }) => [start, tooltip.signature]));
      return { errors, types, emit: (request) => emit(variant, request, main, context) };
    });
  const factsUnder = async (block: Block, setting: Setting): Promise<SettingFacts> => {
    const answer = await answerTo(setting, block);
    const own = answer?.errors.filter(({ start }) => block.start <= start && start <= block.end) ?? [];
    return {
      errors: own.map((error) => ({ ...error, start: error.start - block.start, end: error.end - block.start })),
      types: pinsOf(block).map(({ start }) => answer?.types.get(start) ?? ""),
      emits: await Promise.all(
        requests.filter((request) => request.block === block).map((request) => answer?.emit(request) ?? ""),
      ),
    };
  };
  const isCompared = (request: EmitRequest): boolean => !code.slots.some((slot) => slot.includes(request));
  const [emits, comparisons] = await Promise.all([
    Promise.all(requests.map((request) => (isCompared(request) ? "" : emit(script, request, main, context)))),
    Promise.all(
      compared.map((block) =>
        Promise.all(block.comparison?.settings.map((setting) => factsUnder(block, setting)) ?? []),
      ),
    ),
  ]);
  const facts = {
    ...(emits.length > 0 && { emits }),
    ...(comparisons.length > 0 && { comparisons }),
    ...(code.options.playground && { compilerOptions: portableOptions(context.config.options) }),
  };
  return { facts, problems, olderCompilers };
}

/** The script under a setting. Only the pinned types of `blocks` get hovers. */
function variantOf(script: Program, blocks: readonly Block[], { option }: Setting): Program {
  return {
    ...script,
    hasTooltips: false,
    blocks: script.blocks.map((block) => ({ ...block, isShown: blocks.includes(block), readings: undefined })),
    compilerOptions: option ? [...script.compilerOptions, option] : script.compilerOptions,
  };
}

function restored(text: string, { renamed }: MainCheck, { scrubberFor, postPath }: CheckContext): string {
  const scrubbed = scrubberFor(dirname(postPath))(text);
  return withoutVersionMarks(renamed?.restoreNames(scrubbed) ?? scrubbed);
}

function unitFor(
  program: Program,
  { imports }: MainCheck,
  { config, postPath }: CheckContext,
  extra?: CompilerOptions,
): { unit: Unit; file: PlacedFile } {
  const placement = place(program, postPath, 0);
  return { unit: unitOf(program, placement, config, imports, extra), file: placement.files[0] as PlacedFile };
}

async function emit(script: Program, request: EmitRequest, main: MainCheck, context: CheckContext): Promise<string> {
  const { unit, file } = unitFor(markedForEmit(script, request), main, context, optionsForEmit(request));
  return restored(await emitBlock(context.compiler, unit, file.path, request), main, context);
}

async function askOlder(
  folder: string,
  variant: Program,
  requests: readonly EmitRequest[],
  main: MainCheck,
  context: CheckContext,
): Promise<Answer> {
  const { unit, file } = unitFor(variant, main, context);
  const restore = (text: string): string => restored(text, main, context);
  const pins = variant.blocks.filter(({ isShown }) => isShown).flatMap(pinsOf);
  const found = await askOlderCompiler({
    kind: "check",
    folder,
    unit,
    path: file.path,
    positions: pins.map(({ start }) => file.positionOf(start)),
    emits: requests.map((request) => ({
      form: request.form,
      text: unitFor(markedForEmit(variant, request), main, context).file.text,
    })),
  });
  return {
    errors: found.errors.flatMap((error) => {
      const span = file.spanOf(error.start, error.end);
      return span ? { ...error, ...span, message: restore(error.message) } : [];
    }),
    types: new Map(pins.map(({ start }, index) => [start, restore(found.types[index] ?? "")])),
    emit: async (request) => restore(emittedPart(found.outputs[requests.indexOf(request)] ?? "")),
  };
}

/** Without those that name paths. */
const portableOptions = (options: CompilerOptions): CompilerOptions =>
  sortedRecord(
    Object.entries(options).filter(
      ([name, value]) => typeof value === "boolean" || (value && /^(?:target|jsx\w*)$/.test(name)),
    ),
  );
