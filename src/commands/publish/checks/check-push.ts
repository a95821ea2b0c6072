// Runs every check on what a push would carry. An error among the results stops `publish` before it stages anything.
import type { Diagnostic } from "../../../base/diagnostics/diagnostic.ts";
import { installWarnings } from "./install.ts";
import { largeFiles } from "./large-files.ts";
import { leftBehind } from "./left-behind.ts";
import type { PendingPush } from "./pending-push.ts";
import { privateFiles } from "./private-files.ts";
import { publishedSources } from "./published-sources.ts";
import { brokenSymlinks } from "./symlinks.ts";
import { workflowWarnings } from "./workflow.ts";

export async function checkPush(push: PendingPush): Promise<Diagnostic[]> {
  return [
    ...publishedSources(push),
    ...(await leftBehind(push)),
    ...installWarnings(push),
    ...(await workflowWarnings(push)),
    ...privateFiles(push.git.folder, push.changes),
    ...brokenSymlinks(push),
    ...(await largeFiles(push)),
  ];
}
