// Gives each name of a file its tooltip and its symbol.

import type { Symbol as TsSymbol } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { spanAt, textOf } from "../../../base/text/spans.ts";
import type { AnnotatedName, Tooltip } from "../../model/annotations.ts";
import type { Name } from "../../model/syntax.ts";
import { VERSION_MARK } from "../../model/version-marks.ts";
import type { OpenProject } from "../process/compiler.ts";
import type { PlacedFile } from "../project/layout.ts";
import { correctDocs, mayNeedCorrection } from "./doc-corrections.ts";
import { hasBareParameters, isGenericMember, withDeclaredOwner } from "./generic-members.ts";
import { createHoverer, type Hover, typeNameIn } from "./hovers.ts";
import { expectedProperties, keyOf, symbolsOf } from "./symbols.ts";

export interface NamingContext extends OpenProject {
  readonly text: string;
  readonly scrub: (text: string) => string;
  /** Types declared in the post or its helpers. A tooltip on one, or on a value of one, can be expanded. */
  readonly localTypes: ReadonlySet<string>;
  /** Spellings that the program shows more than once. Only those can be linked to another name. */
  readonly repeated: ReadonlySet<string>;
  /** Links an imported name with its declaration in another of the program's files. */
  readonly followsImports?: boolean;
}

export function spellingOf(text: string, name: Name): string {
  const first = text[name.start];
  return first === '"' || first === "'" ? textOf(text, name).replace(/^["']|["']$/g, "") : textOf(text, name);
}

export async function annotateNames(
  file: PlacedFile,
  names: readonly Name[],
  context: NamingContext,
): Promise<AnnotatedName[]> {
  const { project, server, text, scrub, localTypes, repeated } = context;
  const hoverer = createHoverer(server.lsp, file, scrub, context.isLarge);
  const linkable = names.filter((name) => name.declaredAt === undefined && repeated.has(spellingOf(text, name)));
  const [hovers, symbols] = await Promise.all([
    hoverer.ask(names),
    symbolsOf(project, file, text, linkable, context.followsImports),
  ]);

  const expands = ({ tooltip, canExpand }: Hover): boolean =>
    canExpand && localTypes.has(typeNameIn(tooltip.signature));

  async function membersAt(name: Name): Promise<TsSymbol[]> {
    if (name.isKey) return expectedProperties(project, file, name, spellingOf(text, name));
    const symbol = symbols.get(name) ?? (await symbolsOf(project, file, text, [name])).get(name);
    return symbol ? [symbol] : [];
  }

  async function refine(name: Name, plain: Hover): Promise<Tooltip> {
    const [fuller] = expands(plain) ? await hoverer.ask([name], 1) : [];
    const isSettled = name.role === "declaration" && !name.isKey && hasBareParameters(plain.tooltip.signature);
    const members = !isSettled && isGenericMember(plain.tooltip.signature) ? await membersAt(name) : [];
    const normalize = (signature: string): Promise<string> => withDeclaredOwner(project, signature, members);
    const signature = await normalize(plain.tooltip.signature);
    const expanded = await normalize(fuller?.tooltip.signature ?? signature);
    return { ...plain.tooltip, signature, ...(expanded !== signature && { expanded }) };
  }

  // Two symbols with the same hover text can expand differently, so refined tooltips are cached by symbol.
  const refinements = new Map<Hover | undefined, Map<string | undefined, Promise<Tooltip>>>();
  const distinct = [...new Set(hovers)].filter((each) => each !== undefined);
  for (const each of distinct)
    if (expands(each) || isGenericMember(each.tooltip.signature)) refinements.set(each, new Map());
  const annotated: AnnotatedName[] = [];
  const refining: Promise<unknown>[] = [];
  names.forEach((name, index) => {
    const plain = hovers[index];
    if (!plain) return;
    const entry = {
      start: name.start,
      end: name.end,
      tooltip: plain.tooltip,
      symbol: name.declaredAt?.toString() ?? keyOf(symbols.get(name)),
      // A name that is imported from a `file=` fence is declared there.
      isDeclaration: name.role === "declaration" && !isFromOtherFence(symbols.get(name), file),
    };
    annotated.push(entry);
    const bySymbol = refinements.get(plain);
    const better = bySymbol && getOrCreate(bySymbol, entry.symbol, () => refine(name, plain));
    if (better) refining.push(better.then((tooltip) => Object.assign(entry, { tooltip })));
  });
  await Promise.all(refining);
  const suspect = new Set(distinct.map(({ tooltip }) => tooltip.docs).filter(mayNeedCorrection));
  if (suspect.size === 0) return annotated;
  const entries = annotated.flatMap((entry) =>
    suspect.has(entry.tooltip.docs) ? [[spanAt(names, entry.start) as Name, entry] as const] : [],
  );
  const corrected = await correctDocs(project, file, text, entries);
  return annotated.map((entry) => spanAt(corrected, entry.start) ?? entry);
}

function isFromOtherFence(symbol: TsSymbol | undefined, file: PlacedFile): boolean {
  const mark = symbol && VERSION_MARK.exec(String(symbol.declarations[0]?.path))?.[0];
  return mark !== undefined && !file.path.includes(mark);
}
