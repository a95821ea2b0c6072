import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { watchFiles } from "../../src/commands/preview/watcher.ts";
import { read, scratch, writeFiles } from "../support/files.ts";

/** The files and their events are real. Only the clock is held, so that a slow machine changes nothing. */
async function watchedLayout() {
  const root = scratch({ "layout.html": "old", "other.txt": "old" });
  const seen = [];
  const onChange = () => seen.push(read(root, "layout.html"));
  const watcher = await watchFiles(root, { onChange, onError: (thrown) => seen.push(thrown) });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => {
    vi.useRealTimers();
    return watcher.close();
  });
  const saveAndWait = async (files, milliseconds) => {
    writeFiles(root, files);
    await once(watcher, "raw");
    vi.advanceTimersByTime(milliseconds);
  };
  return { seen, saveAndWait };
}

test("a file that is emptied and then written is told of only when it is whole", async () => {
  const { seen, saveAndWait } = await watchedLayout();
  await saveAndWait({ "layout.html": "" }, 150);
  expect(seen).toEqual([]);
  await saveAndWait({ "layout.html": "new" }, 10);
  expect(seen).toEqual(["new"]);
});

test("one that stays empty is told of, even while other files keep changing", async () => {
  const { seen, saveAndWait } = await watchedLayout();
  await saveAndWait({ "layout.html": "" }, 150);
  for (const text of ["one", "two", "three"]) await saveAndWait({ "other.txt": text }, 150);
  expect(seen[0]).toBe("");
});
