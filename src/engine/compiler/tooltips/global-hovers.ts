// Lends the hover of a global, such as `Math.max`, from one file of a project to the others. The compiler writes a
// hover with the names that are in scope, so both files must see the globals under their own names.
import { type Project, SymbolFlags } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { PlacedFile } from "../project/layout.ts";
import type { Hover } from "./hovers.ts";

interface Loan {
  readonly lender: GlobalHovers;
  readonly hover: () => Promise<Hover | undefined>;
  offer?: Promise<Offer | undefined>;
}

interface Offer {
  readonly hover: Hover;
  readonly words: readonly string[];
}

/** What the files of one project share. It ends with the project, so no later build sees it. */
interface Pool {
  readonly firstUsers: Map<string, GlobalHovers>;
  readonly loans: Map<string, Loan>;
  readonly isGlobal: Map<string, Promise<boolean>>;
}

/** A shadowed global is written as `globalThis.X`, and a value's type through any variable in scope that has it. */
const DEPENDS_ON_SCOPE = /\b(?:typeof|globalThis)\b|\bthis\b(?!:)|\[[^\]]*\./;
const WORD = /[\p{ID_Continue}$]+/gu;
const ANY_MEANING = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;

const pools = new WeakMap<Project, Pool>();

/** Inserted text can hold imports. */
export const canShareGlobals = ({ syntax, hasInsertions }: PlacedFile): boolean => !syntax.hasAliases && !hasInsertions;

export class GlobalHovers {
  readonly #project: Project;
  readonly #pool: Pool;
  readonly #bindings: ReadonlySet<string>;
  /** Members too, and as the compiler sees them spelled. */
  readonly #declared = new Set<string>();

  /** `text` is the program's. */
  constructor(project: Project, { syntax }: PlacedFile, text: string) {
    this.#project = project;
    this.#pool = getOrCreate(pools, project, () => ({ firstUsers: new Map(), loans: new Map(), isGlobal: new Map() }));
    this.#bindings = new Set(syntax.bindings);
    for (const name of syntax.names) if (name.role === "declaration") this.#declared.add(textOf(text, name));
  }

  /** Whether the file does not declare this spelling, and another file used it first. */
  mayBorrow(spelling: string): boolean {
    if (this.#bindings.has(spelling) || this.#declared.has(spelling)) return false;
    return getOrCreate(this.#pool.firstUsers, spelling, () => this) !== this;
  }

  /**
   * Resolves to nothing if the other file's hover could differ in this one. If no other file has this key, it returns
   * nothing, and `own` is lent from now on.
   */
  borrow(key: string, own: Loan["hover"]): Promise<Hover | undefined> | undefined {
    const loan = getOrCreate(this.#pool.loans, key, (): Loan => ({ lender: this, hover: own }));
    if (loan.lender === this) return undefined;
    loan.offer ??= loan.hover().then(offerOf);
    return loan.offer.then((offer) => {
      const bound = offer?.words.filter((word) => this.#bindings.has(word)) ?? [];
      return bound.length === 0 ? offer?.hover : this.#hasGlobal(bound).then((has) => (has ? undefined : offer?.hover));
    });
  }

  async #hasGlobal(names: readonly string[]): Promise<boolean> {
    const isGlobal = (name: string): Promise<boolean> =>
      getOrCreate(this.#pool.isGlobal, name, () => this.#project.checker.resolveName(name, ANY_MEANING).then(Boolean));
    return (await Promise.all(names.map(isGlobal))).includes(true);
  }
}

function offerOf(hover: Hover | undefined): Offer | undefined {
  if (!hover || DEPENDS_ON_SCOPE.test(hover.tooltip.signature)) return undefined;
  return { hover, words: [...new Set(hover.tooltip.signature.match(WORD))] };
}
