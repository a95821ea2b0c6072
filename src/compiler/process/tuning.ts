// How the compiler's process trades memory for time. docs/performance.md has the reasons.

export interface Tuning {
  /** Opening a project costs about the same for one file as for many, but memory grows with the number of open files. */
  readonly batchSize: number;
  /** Go collects its garbage when the heap has grown by this percentage. */
  readonly heapGrowth: number;
  /** After this many requests, garbage is collected between two batches. Least is in use then, so it is quickest. */
  readonly requestsPerCollection: number;
  /** Whether posts are checked under reusable file names. That makes the first batch slower and the others faster. */
  readonly usesSlots: boolean;
}

export const FEW_POSTS: Tuning = {
  batchSize: 25,
  heapGrowth: 160,
  requestsPerCollection: Infinity,
  usesSlots: false,
};
const MANY_POSTS: Tuning = { batchSize: 40, heapGrowth: 500, requestsPerCollection: 4000, usesSlots: true };

/** For a process that checks this many posts and then ends. */
export const tuningFor = (posts: number): Tuning => (posts < 100 ? FEW_POSTS : MANY_POSTS);
