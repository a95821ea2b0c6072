// Suggests the closest known name for a mistyped one.
import { distance } from "fastest-levenshtein";

export function nearest(word: string, names: readonly string[]): { name: string; distance: number } {
  const ranked = names.map((name) => ({ name, distance: distance(word.toLowerCase(), name.toLowerCase()) }));
  return ranked.reduce((best, next) => (next.distance < best.distance ? next : best));
}
