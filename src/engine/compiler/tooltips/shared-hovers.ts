// Gets the hover of each name of a file, and asks only once for those that are provably the same.
import { getOrCreate } from "../../../base/get-or-create.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { Name } from "../../model/syntax.ts";
import type { OpenProject } from "../process/compiler.ts";
import type { Server } from "../process/server.ts";
import type { PlacedFile } from "../project/layout.ts";
import { canShareGlobals, GlobalHovers } from "./global-hovers.ts";
import { hoverKeys, type KnownSymbols } from "./hover-keys.ts";
import type { Hover, Hoverer } from "./hovers.ts";

export interface SharingContext extends OpenProject {
  readonly file: PlacedFile;
  /** The program's. */
  readonly text: string;
  readonly hoverer: Hoverer;
  readonly known: KnownSymbols;
}

interface Slot {
  readonly name: Name;
  /** Whether another file may have its hover. */
  readonly mayBorrow: boolean;
  /** Whether nothing could spare its request, which then need not wait for the keys. */
  isNeeded: boolean;
  isCompared: boolean;
  original: Slot | undefined;
  hover: Hover | undefined;
}

/** The forms of calls that had no key. Looking them up again would likely be wasted, so they are just asked for. */
const keylessCalls = new WeakMap<Server, Set<string>>();

export async function sharedHovers(names: readonly Name[], context: SharingContext): Promise<(Hover | undefined)[]> {
  const { project, server, file, text, hoverer, known } = context;
  const globals = canShareGlobals(file) ? new GlobalHovers(project, file, text) : undefined;
  const keyless = getOrCreate(keylessCalls, server, () => new Set<string>());
  const formOf = (callee: Name): string => `${textOf(text, callee)} ${callee.literals?.map(Boolean)}`;
  const slots = slotsOf(names, (name) => {
    const spelling = textOf(text, name);
    return globals?.mayBorrow(spelling) === true && !(name.usage === "callee" && keyless.has(formOf(name)));
  });
  const ask = async (asked: readonly Slot[]): Promise<void> => {
    const hovers = await hoverer.ask(asked.map(({ name }) => name));
    asked.forEach((slot, index) => {
      slot.hover = hovers[index];
    });
  };
  const askingNeeded = ask(slots.filter(({ isNeeded }) => isNeeded));

  const compared = slots.filter(({ isCompared }) => isCompared);
  const queries = compared.map(({ name, mayBorrow }) => ({ name, isGlobal: mayBorrow && !name.isMember }));
  // The checker can fail on one odd name. Each name is then asked for by itself.
  const keys = await hoverKeys(project, file, queries, known).catch(() => []);
  const originals = new Map<string, Slot>();
  const unlike: Slot[] = [];
  const refused: Slot[] = [];
  const borrowing: Promise<void>[] = [];
  compared.forEach((slot, index) => {
    const { name } = slot;
    const key = keys[index];
    if (key && name.group !== undefined) slot.original = getOrCreate(originals, `${name.group} ${key}`, () => slot);
    if (!key && slot.mayBorrow && name.usage === "callee") keyless.add(formOf(name));
    if (slot.isNeeded || (slot.original ?? slot) !== slot) return;
    const ownHover = (): Promise<Hover | undefined> => askingUnlike.then(() => slot.hover);
    const loan = key && slot.mayBorrow && globals?.borrow(`${textOf(text, name)} ${key}`, ownHover);
    const take = (hover?: Hover): void => {
      if (hover) slot.hover = hoverer.adopt(hover);
      else refused.push(slot);
    };
    if (loan) borrowing.push(loan.then(take, () => take()));
    else unlike.push(slot);
  });
  const askingUnlike = ask(unlike);
  await Promise.all(borrowing);
  await Promise.all([askingNeeded, askingUnlike, ask(refused)]);
  return slots.map((slot) => (slot.original ?? slot).hover);
}

function slotsOf(names: readonly Name[], isBorrowable: (name: Name) => boolean): Slot[] {
  const firsts = new Map<number, Slot>();
  return names.map((name) => {
    const mayBorrow = name.usage !== undefined && name.declaredAt === undefined && isBorrowable(name);
    const slot: Slot = {
      name,
      mayBorrow,
      isNeeded: !mayBorrow,
      isCompared: mayBorrow,
      original: undefined,
      hover: undefined,
    };
    if (name.group === undefined) return slot;
    const first = firsts.get(name.group);
    if (!first) firsts.set(name.group, slot);
    else {
      slot.isNeeded = false;
      slot.isCompared = first.isCompared = true;
    }
    return slot;
  });
}
