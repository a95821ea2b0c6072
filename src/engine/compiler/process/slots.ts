// Changing the text of an open file costs the language server far less than opening another. So a long build checks
// posts under a few reusable file names, the slots, wherever a post's own name makes no difference.
import { dirname, extname, join } from "node:path";
import type { Unit } from "./batches.ts";

const SLOT = ".tsblog-slot-";

export const mentionsSlot = (text: string): boolean => text.includes(SLOT);

/** Moves the `movable` file of each unit to a slot in its own folder, so that its imports resolve as before. */
export function inSlots(units: readonly Unit[]): Unit[] {
  const taken = new Map<string, number>();
  return units.map((unit) => {
    const { movable, files, roots } = unit;
    if (!movable) return unit;
    const [folder, extension] = [dirname(movable.path), extname(movable.path)];
    const number = taken.get(folder + extension) ?? 0;
    taken.set(folder + extension, number + 1);
    const slot = join(folder, `${SLOT}${number}${extension}`);
    return {
      ...unit,
      movable: { path: slot, text: movable.text },
      files: new Map([...files].map((file) => (file[0] === movable.path ? [slot, movable.text] : file))),
      roots: roots.map((path) => (path === movable.path ? slot : path)),
    };
  });
}
