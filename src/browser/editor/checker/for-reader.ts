// Words the compiler's text for a reader.
import { restoreNames } from "../../../engine/interactive/program/stand-ins.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";

/** With the author's names, and without the paths of the checker's virtual disk. */
export const forReader = (text: string, program: StoredProgram): string =>
  restoreNames(text, program).replace(/\/packages\/[^/]+\/node_modules\/|\/blog\/(?=code\/)/g, "");
