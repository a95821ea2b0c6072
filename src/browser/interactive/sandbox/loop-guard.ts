// Ends a loop of an edited demo once it has held the thread for too long. The editor adds a call to each loop.

const MOST_MS = 3000;
/** Reading the clock costs far more than counting. */
const TURNS_BETWEEN_LOOKS = 1000;

export function loopGuard(): () => void {
  let turns = 0;
  let busySince: number | undefined;
  let hasGivenUp = false;
  return () => {
    if (++turns % TURNS_BETWEEN_LOOKS !== 0 && !hasGivenUp) return;
    if (busySince === undefined) {
      busySince = performance.now();
      // This runs as soon as the thread is free again.
      setTimeout(() => {
        busySince = undefined;
        hasGivenUp = false;
      });
    }
    hasGivenUp = performance.now() - busySince > MOST_MS;
    if (hasGivenUp) throw new RangeError(`A loop was stopped after ${MOST_MS / 1000} seconds. Is it endless?`);
  };
}
