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
    if (movable === undefined) return unit;
    const [folder, extension] = [dirname(movable), extname(movable)];
    const number = taken.get(folder + extension) ?? 0;
    taken.set(folder + extension, number + 1);
    const slot = join(folder, `${SLOT}${number}${extension}`);
    const moved = (path: string): string => (path === movable ? slot : path);
    return {
      ...unit,
      movable: slot,
      files: new Map([...files].map(([path, text]) => [moved(path), text])),
      roots: roots.map(moved),
    };
  });
}
