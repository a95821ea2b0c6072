// Lays a program out as files for the compiler, with all that it imports, as its check does.

import { dirname } from "node:path";
import type { Unit } from "../compiler/process/batches.ts";
import type { Imports } from "../compiler/project/imports.ts";
import { type PlacedFile, place, unitOf } from "../compiler/project/layout.ts";
import type { CompilerOptions } from "../compiler/project/project-config.ts";
import { Usage } from "../dependencies/usage.ts";
import type { Code, Program } from "../model/code.ts";
import type { Workspace } from "../workspace.ts";

export interface Layout {
  readonly program: Program;
  /** What paths in tooltips are relative to. */
  readonly folder: string;
  /** Those that hold code. */
  readonly files: readonly PlacedFile[];
  readonly imports: Imports;
  readonly options: CompilerOptions;
  readonly unit: Unit;
}

/** `index` is the program's place among those of the document. */
export async function layOut(program: Program, code: Code, index: number, workspace: Workspace): Promise<Layout> {
  const { path, sidePrograms } = code;
  const { checker, disk, view } = workspace;
  view.enter(dirname(path));
  const { config, graph } = await checker.contextFor(dirname(path));
  const placement = place(program, path, index);
  const entries = new Map(placement.files.map((file) => [file.path, file.syntax]));
  const imports = await graph.from(entries, new Usage(disk, path, view.verifiedAt), sidePrograms);
  const unit = unitOf(program, placement, config, imports);
  return {
    program,
    folder: placement.folder,
    files: placement.files.filter(({ isCode }) => isCode),
    imports,
    options: config.options,
    // In a shared project, the compiler would also answer with places in files that this program does not know.
    unit: { ...unit, key: JSON.stringify([unit.key, unit.roots]) },
  };
}
