// Runs one task again and again on demand: never twice at once, and always once more after the last demand.

export function rerunner(task: () => Promise<void>, onError: (thrown: unknown) => void): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  const loop = async (): Promise<void> => {
    while (isWanted) {
      isWanted = false;
      await task().catch(onError);
    }
    running = undefined;
  };
  return () => {
    isWanted = true;
    running ??= loop();
    return running;
  };
}
