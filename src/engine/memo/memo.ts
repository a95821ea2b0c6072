// A memo holds what checking and running a document found, as JSON that does not depend on its prose. While its code
// and its dependencies are unchanged, the memo takes the place of both steps.

import type { Diagnostic, Problem } from "../../base/diagnostics/diagnostic.ts";
import { digest } from "../../base/text/digest.ts";
import type { Dependencies } from "../dependencies/record.ts";
import type { Code } from "../model/code.ts";
import type { Facts } from "../model/facts.ts";
import type { Anchored } from "./anchors.ts";
import { anchorsOf, detach } from "./anchors.ts";
import type { StoredAnnotations } from "./annotations.ts";
import { restoreAnnotations, storeAnnotations } from "./annotations.ts";
import type { AssetReader, MemoResult, StoredParts } from "./assets.ts";
import { restoreParts, restoreResults, storeParts } from "./assets.ts";
import { codeKey, mentionKeys } from "./keys.ts";

export const MEMO_FORMAT = 1;

export interface Memo {
  readonly format: number;
  readonly codeKey: string;
  readonly dependencies: Dependencies;
  readonly annotations: StoredAnnotations;
  /** The warnings of all steps but the run. */
  readonly problems: readonly Anchored<Problem>[];
  readonly diagnostics: readonly Diagnostic[];
  /** `script` is the hash of the text that the editor's data holds, in which prose takes up room. */
  readonly interactive?: StoredParts & { readonly script?: string };
  readonly run?: RunMemo;
}

/** A run outlasts a new check, if nothing that it used has changed. */
export interface RunMemo {
  readonly results: readonly MemoResult[];
  readonly problems: readonly Anchored<Problem>[];
  /** What the process loaded and read. */
  readonly dependencies: Dependencies;
  readonly importsKey: string;
  /** The hash of the author's file, for a run that read it or printed its line numbers. */
  readonly source?: string;
  readonly usesTypes?: boolean;
}

/** An earlier evaluation of the same document. */
export interface Earlier {
  readonly memo: Memo;
  readonly readAsset: AssetReader;
  /** Its facts hold as long as the code is the same, whatever else has changed. */
  readonly isFrozen?: boolean;
}

type Notes = Pick<Memo, "dependencies" | "diagnostics" | "run"> & { readonly problems: readonly Problem[] };

export function makeMemo(code: Code, { annotations, interactive }: Facts, notes: Notes): Memo {
  const script = interactive?.editing && digest(code.script.compilerText);
  return {
    format: MEMO_FORMAT,
    codeKey: codeKey(code),
    dependencies: notes.dependencies,
    problems: detach(notes.problems, anchorsOf(code)),
    diagnostics: notes.diagnostics,
    run: notes.run,
    interactive: interactive && { ...storeParts(code, interactive), script },
    annotations: storeAnnotations(code, annotations),
  };
}

export const isMemoOf = (code: Code, memo: Memo): boolean =>
  memo.format === MEMO_FORMAT && memo.codeKey === codeKey(code);

/** Whether this version of the prose would give what the memo holds. */
export const suitsProse = (code: Code, { run, interactive, annotations }: Memo): boolean =>
  String([...new Set(mentionKeys(code).values())]) === String(Object.keys(annotations.mentions ?? {})) &&
  (!run?.source || run.source === digest(code.text)) &&
  (!interactive?.script || interactive.script === digest(code.script.compilerText));

/** Returns nothing if one of its files is gone. */
export function factsIn(code: Code, { memo, readAsset }: Earlier): Facts | undefined {
  const results = restoreResults(code, memo.run?.results ?? [], readAsset);
  const interactive = memo.interactive && restoreParts(code, memo.interactive, readAsset);
  if (!results || (memo.interactive && !interactive)) return undefined;
  return {
    annotations: restoreAnnotations(code, memo.annotations),
    results,
    interactive,
    lacksMentions: !suitsProse(code, memo),
  };
}
