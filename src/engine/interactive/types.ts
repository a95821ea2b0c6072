// What the step for demos and editing takes and returns.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import type { Imports } from "../compiler/project/imports.ts";
import type { ProjectConfig } from "../compiler/project/project-config.ts";
import type { Block, Program } from "../model/code.ts";
import type { InteractiveParts } from "../model/figures.ts";
import type { BlockRole } from "./program/marks.ts";

/** The post's script or one of its fences, as the compiler checked it. */
export interface ProgramInProject {
  readonly program: Program;
  /** Its blocks as the post's parts refer to them, in the order of `program.blocks`. */
  readonly blocks: readonly Block[];
  /** The post's own path, which is absolute. */
  readonly postPath: string;
  /** 0 for the script, and from 1 for the fences. */
  readonly index: number;
  readonly imports: Imports;
  readonly config: ProjectConfig;
}

export interface InteractiveOutcome {
  readonly parts: InteractiveParts;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
}

export const roleOf = ({ isLive, evaluation }: Block): BlockRole => (isLive ? "live" : evaluation);
