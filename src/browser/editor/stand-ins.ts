// Turns the stand-ins of names that a post declares again back into the author's names.
import type { StoredProgram } from "../../engine/interactive/program/stored.ts";

export const restoreNames = (text: string, { standIns }: StoredProgram): string =>
  standIns
    ? text.replace(/[\p{ID_Continue}$]+/gu, (word) => (Object.hasOwn(standIns, word) && standIns[word]) || word)
    : text;

/** Also takes out the paths of the checker's virtual disk, which mean nothing to a reader. */
export const forReader = (text: string, program: StoredProgram): string =>
  restoreNames(text, program).replace(/\/packages\/[^/]+\/node_modules\/|\/blog\/(?=code\/)/g, "");
