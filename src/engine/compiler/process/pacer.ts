// Spreads a burst of work over turns of the event loop, so that the compiler's answers are read in between.

/** Returns a function to await before each piece of work. At most `perTurn` of its calls resolve in one turn. */
export function pacer(perTurn: number): () => Promise<void> | undefined {
  const waiting: (() => void)[] = [];
  let started = 0;
  const nextTurn = (): void => {
    const due = waiting.splice(0, perTurn);
    started = due.length;
    if (started > 0) setImmediate(nextTurn);
    for (const resume of due) resume();
  };
  return () => {
    if (started === 0) setImmediate(nextTurn);
    if (started++ < perTurn) return undefined;
    return new Promise((resume) => waiting.push(resume));
  };
}
