// Lets each fence of a lenient post see those before it. A fence is a module of its own, so that a fragment spoils no
// other. Hidden imports bring in the latest declaration of each name that it uses.
import { basename } from "node:path";
import { textOf } from "../../../base/text/spans.ts";
import type { Insertion, Program, ProgramFile } from "../../model/code.ts";
import type { Compiler } from "../process/compiler.ts";
import { partPath } from "../project/layout.ts";
import { moduleOccurrences, type Occurrence } from "./bindings.ts";
import { ANY_MEANING, TYPE, VALUE } from "./meanings.ts";
import { meaningsOf } from "./versions.ts";

export interface LinkedFences {
  readonly script: Program;
  /** Each occurrence of a top-level name, with the other declarations that it means. */
  readonly references: ReadonlyMap<Occurrence, readonly Occurrence[]>;
}

const EXPORT_PREFIX = "__tsblog_";

/** Removes what a tooltip or a message could reveal of the hidden imports. */
export const withoutLinkNames = (text: string): string =>
  text.replace(/import\("[^"]*\.part\d+(?:\.\w+)?"\)\./g, "").replaceAll(EXPORT_PREFIX, "");

export async function linkFences(compiler: Compiler, script: Program, postPath: string): Promise<LinkedFences> {
  const parsed = await Promise.all(
    script.files.map((file) =>
      compiler.withTree(textOf(script.compilerText, file), file.language ?? "ts", (tree) =>
        moduleOccurrences(tree, file.start),
      ),
    ),
  );
  const latest = new Map<string, { readonly from: string; readonly declarations: readonly Occurrence[] }>();
  const references = new Map<Occurrence, readonly Occurrence[]>();
  const insertions = script.files.map((file, index): Insertion => {
    const occurrences = parsed[index] ?? [];
    const from = JSON.stringify(`./${basename(partPath(postPath, index, file))}`);
    let text = "";
    for (const spelling of new Set(occurrences.map((each) => each.spelling))) {
      const uses = occurrences.filter((each) => each.spelling === spelling);
      const own = uses.filter(({ declares }) => declares);
      const earlier = latest.get(spelling);
      // A fence that declares only the type `User` still sees an earlier value `User`, and the other way round.
      const kept = earlier?.declarations.filter((each) => own.length === 0 || complements(each, own)) ?? [];
      const visible = [...kept, ...own];
      if (earlier && kept.length > 0)
        text += `import { ${EXPORT_PREFIX}${spelling} as ${spelling} } from ${earlier.from};`;
      if (own.length > 0) {
        text += `export { ${spelling} as ${EXPORT_PREFIX}${spelling} };`;
        latest.set(spelling, { from, declarations: visible });
      }
      for (const use of uses) references.set(use, use.declares ? kept : visible);
    }
    return { at: afterPragmas(script.compilerText, file), text: `${text}\n`, isScaffolding: true };
  });
  return { script: { ...script, insertions: [...insertions, ...(script.insertions ?? [])] }, references };
}

function complements({ meaning }: Occurrence, own: readonly Occurrence[]): boolean {
  const declared = meaningsOf(own);
  return meaning !== ANY_MEANING && (meaning & (VALUE | TYPE) & ~declared) !== 0;
}

/** These comments count only above all code. The imports go this early so that an unclosed brace cannot swallow them. */
function afterPragmas(text: string, { start, end, syntax }: ProgramFile): number {
  const firstCode = syntax.statements[0]?.start ?? end;
  const last = syntax.comments.findLast(
    (comment) => comment.end <= firstCode && /^\/\/\/\s*<|@jsx|@ts-(?:no)?check/.test(textOf(text, comment)),
  );
  return last ? Math.min(end, last.end + 1) : start;
}
