// What one concern of `init`, such as git or the packages, contributes to a blog.

/** Paths are relative to the blog's root. */
export type NewFiles = [file: string, content: string | Buffer][];

export interface InitPart {
  /** Created unless they exist. */
  readonly files: NewFiles;
  /** What is left for the author to do, a paragraph each. */
  readonly advice: readonly string[];
}
