// Locates tsblog's folder in the user's cache. All that is there can be deleted at any time.
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

function cacheHome(): string {
  const { XDG_CACHE_HOME: chosen, LOCALAPPDATA: local } = process.env;
  if (chosen && isAbsolute(chosen)) return chosen;
  if (process.platform === "win32" && local) return local;
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

export const userCachePath = (...parts: string[]): string => join(cacheHome(), "tsblog", ...parts);
