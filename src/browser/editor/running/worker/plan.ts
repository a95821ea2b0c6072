// What a run's worker is told before the post's code starts. Blocks go by their numbers.

export interface RunPlan {
  /** The block whose output and values are wanted. */
  readonly target: number;
  /** The block that gets what imports print. */
  readonly importer: number;
  /** The blocks whose output the post shows. */
  readonly watched: readonly number[];
  /** The blocks whose late errors do not stop the run. */
  readonly forgiven: readonly number[];
  /** Whether the reader should hear of an error that did not stop the run. */
  readonly reportsForgiven: boolean;
  /** By the line of the JavaScript. */
  readonly blockOfLine: readonly number[];
  /** The result that shows the error of a `throws` block. */
  readonly thrownResult?: number;
  /** The code is what the build ran, so it has the build's limits and prints the same. */
  readonly isAsBuilt: boolean;
}
