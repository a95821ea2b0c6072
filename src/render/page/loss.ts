// Something in a post that another form cannot carry over.

export interface Loss {
  readonly message: string;
  readonly remedy: string;
  /** Text by which to find its place in the author's file, the surest first. */
  readonly clues: readonly string[];
}
