// A document's tooltips, shown errors and completions as compact JSON that does not depend on its prose.

import { getOrCreate } from "../../base/get-or-create.ts";
import { overlapping } from "../../base/text/spans.ts";
import type { AnnotatedName, Annotations, CompilerError, Completions, Tooltip } from "../model/annotations.ts";
import { NO_ANNOTATIONS } from "../model/annotations.ts";
import type { Block, Code, Notation, Program } from "../model/code.ts";
import { codeBlocksOf, programsOf } from "../model/code.ts";
import type { Anchored } from "./anchors.ts";
import { attach, detach } from "./anchors.ts";
import { mentionKeys } from "./keys.ts";

export interface StoredAnnotations {
  /** Each is `[signature, docs, expanded?]`, with the index of its docs. */
  readonly tooltips: readonly (readonly [string, number, string?])[];
  readonly docs: readonly string[];
  /** The docs are HTML. */
  readonly isRendered?: boolean;
  readonly programs: readonly StoredProgramFacts[];
  /** The names of each mention, by its key. */
  readonly mentions?: Readonly<Record<string, readonly number[]>>;
}

interface StoredProgramFacts extends Omit<Annotations, "names" | "errors" | "completions"> {
  /**
   * For each block, four numbers a name: the gap before it, its length, its tooltip, and its symbol. The symbol is 0
   * for none, and negative at a declaration.
   */
  readonly names: readonly (readonly number[])[];
  readonly errors: readonly Anchored<CompilerError>[];
  /** By the index of the notation. */
  readonly completions: readonly (readonly [number, Completions])[];
}

const notationsOf = (program: Program): Notation[] => codeBlocksOf(program).flatMap(({ notations }) => notations);

export function storeAnnotations(code: Code, found: ReadonlyMap<Program, Annotations>): StoredAnnotations {
  const tooltips: [string, number, string?][] = [];
  const [numbers, docNumbers] = [new Map<Tooltip | string, number>(), new Map<string, number>()];
  let isRendered: boolean | undefined;
  const numberOf = (tooltip: Tooltip): number =>
    getOrCreate(numbers, tooltip, () => {
      const { signature, expanded } = tooltip;
      const docs = getOrCreate(docNumbers, tooltip.docs, () => docNumbers.size);
      isRendered ||= tooltip.isRendered;
      const add = (): number => tooltips.push(expanded ? [signature, docs, expanded] : [signature, docs]) - 1;
      return getOrCreate(numbers, `${signature}\0${docs}\0${expanded}`, add);
    });
  const symbols = new Map<string, number>();
  const numbersIn = (program: Program, block: Block): number[] =>
    overlapping(found.get(program)?.names ?? [], block).flatMap(
      ({ start, end, tooltip, symbol, isDeclaration }, index, list) => {
        const id = symbol === undefined ? 0 : getOrCreate(symbols, symbol, () => symbols.size + 1);
        return [
          start - (list[index - 1]?.end ?? block.start),
          end - start,
          numberOf(tooltip),
          isDeclaration ? -id : id,
        ];
      },
    );
  const programs = programsOf(code).map((program): StoredProgramFacts => {
    const { names: _, errors, completions, ...others } = found.get(program) ?? NO_ANNOTATIONS;
    return {
      names: codeBlocksOf(program).map((block) => numbersIn(program, block)),
      errors: detach(errors, codeBlocksOf(program)),
      completions: [...completions].map(([notation, offered]) => [notationsOf(program).indexOf(notation), offered]),
      ...others,
    };
  });
  const mentions = [...mentionKeys(code)].map(([block, key]) => [key, numbersIn(code.script, block)]);
  return {
    tooltips,
    docs: [...docNumbers.keys()],
    isRendered,
    programs,
    mentions: mentions.length > 0 ? Object.fromEntries(mentions) : undefined,
  };
}

export function restoreAnnotations(code: Code, stored: StoredAnnotations): Map<Program, Annotations> {
  const { docs, isRendered } = stored;
  const mentions = mentionKeys(code);
  const tooltips = stored.tooltips.map(
    ([signature, at, expanded]): Tooltip => ({
      signature,
      docs: docs[at] ?? "",
      ...(expanded && { expanded }),
      ...(isRendered && { isRendered }),
    }),
  );
  return new Map(
    programsOf(code).map((program, index) => {
      const facts = stored.programs[index] as StoredProgramFacts;
      const names: AnnotatedName[] = [];
      const blocks = codeBlocksOf(program);
      for (const block of program.blocks) {
        const numbers = facts.names[blocks.indexOf(block)] ?? stored.mentions?.[mentions.get(block) ?? ""] ?? [];
        for (let next = 0, end = block.start; next < numbers.length; next += 4) {
          const [gap = 0, length = 0, tooltip = 0, id = 0] = numbers.slice(next, next + 4);
          const start = end + gap;
          end = start + length;
          const symbol = id ? String(Math.abs(id)) : undefined;
          names.push({ start, end, tooltip: tooltips[tooltip] as Tooltip, symbol, isDeclaration: id < 0 });
        }
      }
      const completions = new Map(
        facts.completions.map(([at, offered]) => [notationsOf(program)[at] as Notation, offered]),
      );
      return [program, { ...facts, names, errors: attach(facts.errors, blocks), completions }];
    }),
  );
}
