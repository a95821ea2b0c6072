// The question that a thread with an older compiler is started with, and its answer.
import type { CompilerError } from "../../model/annotations.ts";
import type { EmitForm } from "../../model/code.ts";
import type { Unit } from "../process/batches.ts";
import type { CompilerOptions } from "../project/project-config.ts";

export type OlderQuestion = { readonly folder: string; readonly path: string } & (
  | {
      readonly kind: "check";
      readonly unit: Unit;
      /** Of the names whose types are wanted. */
      readonly positions: readonly number[];
      /** Other texts of the same file, to compile. */
      readonly emits: readonly { readonly form: EmitForm; readonly text: string }[];
    }
  | { readonly kind: "transpile"; readonly text: string; readonly options: CompilerOptions }
);

export interface OlderAnswer {
  readonly errors: readonly CompilerError[];
  readonly types: readonly string[];
  /** One for each emit. For `transpile`, the code and its source map. */
  readonly outputs: readonly string[];
}
