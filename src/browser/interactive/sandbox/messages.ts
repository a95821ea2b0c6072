// What code in a sandbox tells the page. The reader's code can forge any of it, so the page shows it only as text.
import type { Result } from "../../../engine/model/results.ts";

export type SandboxMessage =
  | { readonly type: "output" | "error"; readonly text: string }
  | { readonly type: "clear" | "cut" }
  /** From a demo. */
  | { readonly type: "height"; readonly pixels: number }
  | { readonly type: "link"; readonly url: string }
  /** The rest are from a run. `index` counts the block's `//=>` comments. */
  | { readonly type: "value"; readonly index: number; readonly text: string }
  | { readonly type: "result"; readonly id: number; readonly result: Result }
  | { readonly type: "alive" }
  /** Lines are those of the JavaScript. */
  | { readonly type: "at"; readonly line: number }
  | { readonly type: "forgiven"; readonly text: string; readonly line?: number }
  | { readonly type: "stopped"; readonly text: string; readonly line?: number; readonly hasBegun: boolean }
  | { readonly type: "done"; readonly isCutShort: boolean };

export type Send = (message: SandboxMessage) => void;

export const MOST_LINES = 1000;
export const MOST_CHARACTERS = 100_000;
export const BUILD_LIMITS = { lines: Number.POSITIVE_INFINITY, characters: 1024 * 1024 };
