// A part of a post that an export format cannot show.

export interface Loss {
  readonly message: string;
  readonly remedy: string;
  /** Text by which to find its place in the author's file, the surest first. */
  readonly clues: readonly string[];
}
