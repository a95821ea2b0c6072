// The editor's entry, which the page imports when an Edit button is first pressed.
import { getOrCreate } from "../../base/get-or-create.ts";
import { EDITOR_FORMAT } from "../../engine/interactive/program/stored.ts";
import type { Toolbar } from "../interactive/toolbar.ts";
import { BlockEditor } from "./block-editor.ts";
import { Session } from "./session.ts";

const sessions = new Map<string, { session: Session; users: Set<AbortSignal> }>();
const stylesheet = Object.assign(document.createElement("link"), {
  rel: "stylesheet",
  href: new URL("editor.css", import.meta.url).href,
});

/** A theme that swaps pages may have removed it since the last time. */
const loadStylesheet = async (): Promise<unknown> =>
  stylesheet.isConnected ||
  new Promise((onload, onerror) => document.head.append(Object.assign(stylesheet, { onload, onerror })));

/** A post's checker lasts until the last block that has used it leaves the page. */
function sessionFor(url: string, left: AbortSignal): Session {
  const { session, users } = getOrCreate(sessions, url, () => ({
    session: new Session(url),
    users: new Set<AbortSignal>(),
  }));
  const end = (): void => {
    if (sessions.get(url)?.session === session) sessions.delete(url);
    session.end();
  };
  users.add(left);
  left.addEventListener("abort", () => users.delete(left) && users.size === 0 && end());
  // So that the next press of Edit tries again.
  session.post.catch(end);
  return session;
}

/** `left` aborts when the block leaves the page. */
export async function open(element: HTMLElement, toolbar: Toolbar, left: AbortSignal): Promise<void> {
  if (left.aborted) return;
  const session = sessionFor(new URL(element.dataset.post ?? "", document.baseURI).href, left);
  const [post] = await Promise.all([session.post, loadStylesheet()]);
  if (left.aborted) return;
  if (post.format > EDITOR_FORMAT) throw new Error("This post needs a newer public/tsblog/ than the site has.");
  const [program = 0, block = 0] = (element.dataset.edit ?? "").split(".").map(Number);
  const stored = post.programs[program];
  const shown = stored?.blocks[block]?.shown;
  if (!stored || !shown) throw new Error("The post's data has no such block.");
  new BlockEditor(session, { element, toolbar, program, block, stored, shown, left });
}
