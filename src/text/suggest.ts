// The known name that a mistyped one was probably meant to be.
import { distance } from "fastest-levenshtein";

export function nearest(word: string, names: readonly string[]): { name: string; distance: number } {
  const ranked = names.map((name) => ({ name, distance: distance(word.toLowerCase(), name.toLowerCase()) }));
  return ranked.reduce((best, next) => (next.distance < best.distance ? next : best));
}
