// How the compiler's process trades memory for time. docs/performance.md has the reasons.
import { availableParallelism } from "node:os";

export interface Tuning {
  /** Opening a project costs about the same for one file as for many, but memory grows with the number of open files. */
  readonly batchSize: number;
  /** Go collects its garbage when the heap has grown by this percentage. */
  readonly heapGrowth: number;
  /** After this many requests, garbage is collected as the next batch starts, when little memory is in use. */
  readonly requestsPerCollection: number;
  /** Whether posts are checked under reusable file names. That makes the first batch slower and the others faster. */
  readonly usesSlots: boolean;
  /** Whether Go runs three threads on a machine with two cores. With two threads, a core is often idle. */
  readonly addsThread: boolean;
}

export const FEW_POSTS: Tuning = {
  batchSize: 25,
  heapGrowth: 160,
  requestsPerCollection: Infinity,
  usesSlots: false,
  addsThread: false,
};
const MANY_POSTS: Tuning = {
  batchSize: 40,
  heapGrowth: 500,
  requestsPerCollection: 4000,
  usesSlots: true,
  addsThread: true,
};

/** For the compiler's process. A variable that the author has set wins over ours. */
export const environmentFor = ({ heapGrowth, addsThread }: Tuning): NodeJS.ProcessEnv => ({
  GOGC: String(heapGrowth),
  ...(addsThread && availableParallelism() === 2 && { GOMAXPROCS: "3" }),
  ...process.env,
});

/** For a process that checks this many posts and then ends. */
export const tuningFor = (posts: number): Tuning => (posts < 100 ? FEW_POSTS : MANY_POSTS);
