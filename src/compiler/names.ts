// Gives each name of a file its tooltip and its symbol.
import { textOf } from "../post/spans.ts";
import type { Name } from "../post/syntax.ts";
import { remembered } from "../remembered.ts";
import type { OpenProject } from "./compiler.ts";
import { isGenericMember, withSteadyOwner } from "./generic-members.ts";
import { type Hover, hoverer, readHover, typeNameIn } from "./hovers.ts";
import type { PlacedFile } from "./layout.ts";
import { keyOf, symbolsOf } from "./symbols.ts";
import type { AnnotatedName, Tooltip } from "./types.ts";

export interface NamingContext extends OpenProject {
  readonly text: string;
  readonly scrub: (text: string) => string;
  /** Types declared in the post or its helpers. A tooltip on one, or on a value of one, can be expanded. */
  readonly localTypes: ReadonlySet<string>;
  /** Spellings that the program shows more than once. Any other name has no namesake to be linked with. */
  readonly repeated: ReadonlySet<string>;
}

/** Bounds what waits in memory for one very long post. */
const MOST_AT_ONCE = 4000;

export const spellingOf = (text: string, name: Name): string => textOf(text, name).replace(/^["']|["']$/g, "");

export async function annotateNames(
  file: PlacedFile,
  names: readonly Name[],
  context: NamingContext,
): Promise<AnnotatedName[]> {
  const { project, server, text, scrub, localTypes, repeated } = context;
  const hover = hoverer(server.lsp, file, text);
  const hoverAll = async (): Promise<(Hover | null)[]> => {
    const hovers: (Hover | null)[] = [];
    for (let at = 0; at < names.length; at += MOST_AT_ONCE)
      hovers.push(...(await Promise.all(names.slice(at, at + MOST_AT_ONCE).map((name) => hover(name)))));
    return hovers;
  };
  const [hovers, symbols] = await Promise.all([
    hoverAll(),
    symbolsOf(
      project,
      file,
      names.filter((name) => repeated.has(spellingOf(text, name))),
    ),
  ]);

  async function refine(name: Name, plain: Tooltip, expands: boolean): Promise<Tooltip> {
    const fuller = expands ? await hover(name, 1) : null;
    const symbol = isGenericMember(plain.signature)
      ? (symbols.get(name) ?? (await symbolsOf(project, file, [name])).get(name))
      : undefined;
    const steady = async (signature: string): Promise<string> =>
      symbol ? withSteadyOwner(project, signature, symbol, keyOf(symbol) ?? "") : signature;
    const signature = await steady(plain.signature);
    const expanded = await steady((fuller && readHover(fuller, scrub)?.signature) ?? signature);
    return { ...plain, signature, ...(expanded !== signature && { expanded }) };
  }

  const plain = new Map<string, Tooltip | undefined>();
  const refined = new Map<string, Promise<Tooltip>>();
  const annotated: AnnotatedName[] = [];
  const refining: Promise<unknown>[] = [];
  names.forEach((name, index) => {
    const answer = hovers[index];
    const tooltip = answer && remembered(plain, answer.contents.value, () => readHover(answer, scrub));
    if (!tooltip) return;
    const entry = {
      start: name.start,
      end: name.end,
      tooltip,
      symbol: keyOf(symbols.get(name)),
      isDeclaration: name.role === "declaration",
    };
    annotated.push(entry);
    const expands = answer.canIncreaseVerbosity === true && localTypes.has(typeNameIn(tooltip.signature));
    if (!expands && !isGenericMember(tooltip.signature)) return;
    // Equal text may expand differently for another symbol.
    const better = remembered(refined, `${entry.symbol} ${answer.contents.value}`, () =>
      refine(name, tooltip, expands),
    );
    refining.push(better.then((found) => Object.assign(entry, { tooltip: found })));
  });
  await Promise.all(refining);
  return annotated;
}
