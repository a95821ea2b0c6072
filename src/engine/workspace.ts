// The parts of an engine that its steps share.
import type { Checker } from "./compiler/checker.ts";
import type { DiskView } from "./compiler/process/disk-view.ts";
import type { Disk } from "./dependencies/disk.ts";
import type { RunContext } from "./run/transpile-and-run.ts";

export interface Workspace extends Omit<RunContext, "signal"> {
  readonly disk: Disk;
  readonly view: DiskView;
  readonly checker: Checker;
}
