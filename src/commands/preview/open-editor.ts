// Opens a file of the blog in the author's editor, when a page of the preview asks for it.
import { realpathSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isWithin, relativePath } from "../../base/files/paths.ts";
import { isFile } from "../../base/files/stats.ts";
import { isLoopback } from "./routes.ts";

/** An editor that starts never says so. One that cannot be started fails within this time. */
const START_MS = 500;

/** The real path of `file`, if it is a file inside the blog and outside `.git`. */
export function editablePath(root: string, file: string): string | undefined {
  const given = resolve(root, file);
  const path = isWithin(root, given) && isFile(given) ? realpathSync(given) : undefined;
  return path && isWithin(root, path) && !/(?:^|\/)\.git\//i.test(relativePath(root, path)) ? path : undefined;
}

/**
 * Another site can send a POST here, and cannot choose its Origin header. It can point its own name at this machine,
 * which the Host header then shows. With `--host`, a program on another machine could write any header.
 */
function comesFromPreview({ method, headers: { host = "", origin }, socket }: IncomingMessage): boolean {
  const names = [host.replace(/:\d+$/, ""), socket.remoteAddress?.replace(/^::ffff:/, "") ?? ""];
  return method === "POST" && origin === `http://${host}` && names.every(isLoopback);
}

export async function openEditor(
  root: string,
  request: IncomingMessage,
  query: URLSearchParams,
): Promise<{ readonly status: number; readonly text: string }> {
  if (!comesFromPreview(request))
    return { status: 403, text: "Only a click in the preview, at localhost, opens the editor." };
  const path = editablePath(root, query.get("file") ?? "");
  if (!path) return { status: 404, text: "The blog has no such file." };
  const position = ["line", "column"].map((name) => /^[1-9]\d{0,8}$/.exec(query.get(name) ?? "")?.[0] ?? "1");
  const { default: launch } = await import("launch-editor");
  const failure = new Promise<boolean>((failed) => launch([path, ...position].join(":"), () => failed(true)));
  return (await Promise.race([failure, sleep(START_MS)]))
    ? {
        status: 500,
        text: "No editor could be started. Set LAUNCH_EDITOR to its program, and start the preview again.",
      }
    : { status: 200, text: "" };
}
