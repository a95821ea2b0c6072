// Removes Node's and tsblog's frames from stacks, because they differ between machines.
import { facadeOf } from "./modules/facade.ts";

const RUNNER_FOLDER = new URL(".", import.meta.url).href;

export function trimStacks(): void {
  Error.stackTraceLimit = 30;
  Error.prepareStackTrace = (error, sites) => {
    const own = sites.filter((site) => {
      const file = site.getFileName() ?? "node:";
      return !file.startsWith("node:") && !file.startsWith(RUNNER_FOLDER) && !facadeOf(file);
    });
    return [headingOf(error), ...own.slice(0, 10).map((site) => `    at ${site}`)].join("\n");
  };
}

/** Node puts the code of its own errors in the first line of their stack. */
function headingOf(error: NodeJS.ErrnoException): string {
  return hasNodeMark(error) ? `${error.name} [${error.code}]: ${error.message}` : Error.prototype.toString.call(error);
}

function hasNodeMark(holder: object | null): boolean {
  if (!holder) return false;
  const isMarked = Object.getOwnPropertySymbols(holder).some(({ description }) => description === "kIsNodeError");
  return isMarked || hasNodeMark(Object.getPrototypeOf(holder));
}
