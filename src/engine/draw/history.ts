// Remembers the lines that have been shown, to find the earlier version of a file or of a block's declarations.

import { getOrCreate } from "../../base/get-or-create.ts";
import { overlapping } from "../../base/text/spans.ts";
import type { Block, Program } from "../model/code.ts";
import { allStatements, declaredNames } from "../model/declarations.ts";
import type { ListingLine } from "../model/figures.ts";
import type { Statement } from "../model/statement.ts";

/** A statement with the comments and the blank lines above it. */
interface ShownStatement {
  readonly names: readonly string[];
  readonly block: Block;
  readonly lines: ListingLine[];
}

const isPresent = ({ marks }: ListingLine): boolean => !marks.includes("removed");

export class ShownHistory {
  readonly #files = new Map<string, readonly ListingLine[]>();
  readonly #blocks: (readonly [Program, Block, readonly ListingLine[]])[] = [];

  /** Returns the version before this one. */
  replaceFile(name: string, lines: readonly ListingLine[]): readonly ListingLine[] | undefined {
    const earlier = this.#files.get(name);
    this.#files.set(name, lines.filter(isPresent));
    return earlier;
  }

  /** Returns the latest earlier lines that declare what this block does. Declarations that it does not repeat still hold. */
  replaceBlock(program: Program, block: Block, lines: readonly ListingLine[]): readonly ListingLine[] | undefined {
    const history = block.showsChanges ? this.#blocks.flatMap((each) => statementsShown(...each)) : [];
    this.#blocks.push([program, block, lines]);
    const own = block.showsChanges ? statementsShown(program, block, lines) : [];
    const homes = new Map(
      own.flatMap(({ names }) =>
        names.map((name) => [name, history.findLast((each) => each.names.includes(name))?.block]),
      ),
    );
    const declaring = history.filter((each) => each.names.some((name) => homes.get(name) === each.block));
    // The calls that went with the old version are what the new one's calls differ from.
    const last = own.some(({ names }) => names.length === 0) ? declaring.at(-1)?.block : undefined;
    const earlier = history
      .filter((each) => declaring.includes(each) || (each.block === last && each.names.length === 0))
      .flatMap((each) => each.lines);
    return declaring.length > 0 ? earlier.slice(earlier.findIndex(({ pieces }) => pieces.length > 0)) : undefined;
  }
}

function statementsShown(program: Program, block: Block, lines: readonly ListingLine[]): ShownStatement[] {
  const statements = overlapping(allStatements(program), block);
  const shown = new Map<Statement | undefined, ShownStatement>();
  for (const [index, line] of lines.entries()) {
    const start = block.lines[index]?.start ?? 0;
    const owner = statements.find(({ end }) => end > start) ?? statements.at(-1);
    const names = owner ? declaredNames(program.source.text, owner) : [];
    if (isPresent(line)) getOrCreate(shown, owner, () => ({ names, block, lines: [] })).lines.push(line);
  }
  return [...shown.values()];
}
