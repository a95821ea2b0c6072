// Runs a task on request, one run at a time. Requests that arrive during a run cause one more run after it.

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
