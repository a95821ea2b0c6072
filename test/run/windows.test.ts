// What Windows needs, with its platform name and its failures simulated.
import { spawnSync } from "node:child_process";
import { renameSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FileWriter } from "../../src/base/files/file-writer.ts";
import { killProcessTree } from "../../src/engine/run/spawn.ts";
import { listFiles, read, scratch } from "../support/files.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
vi.mock("node:child_process", async (original) => ({ ...(await original()), spawnSync: vi.fn() }));

const { platform } = process;
beforeEach(() => Object.defineProperty(process, "platform", { value: "win32" }));
afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  vi.resetAllMocks();
});

const failure = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test("a rename over a file that is held open is tried again", () => {
  const root = scratch({ "post.html": "old" });
  renameSync.mockImplementationOnce(failure("EPERM")).mockImplementationOnce(failure("EBUSY"));
  new FileWriter(root, false).write("post.html", "new");
  expect(read(root, "post.html")).toBe("new");
});

test("any other failure is thrown at once, and leaves the old file alone", () => {
  const root = scratch({ "post.html": "old" });
  renameSync.mockImplementationOnce(failure("ENOSPC"));
  expect(() => new FileWriter(root, false).write("post.html", "new")).toThrow("ENOSPC");
  expect([listFiles(root), read(root, "post.html")]).toEqual([["post.html"], "old"]);
});

test("taskkill is sent only to a process that still runs", () => {
  killProcessTree({ pid: 7, exitCode: 0, signalCode: null });
  expect(spawnSync).not.toHaveBeenCalled();
  killProcessTree({ pid: 7, exitCode: null, signalCode: null });
  expect(spawnSync.mock.calls[0].slice(0, 2)).toEqual(["taskkill", ["/pid", "7", "/t", "/f"]]);
});
