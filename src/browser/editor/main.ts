// The editor's entry, which the page imports when an Edit button is first pressed.
import { getOrCreate } from "../../base/get-or-create.ts";
import { EDITOR_FORMAT } from "../../engine/interactive/program/stored.ts";
import { download } from "../interactive/page.ts";
import type { Toolbar } from "../interactive/toolbar.ts";
import { BlockEditor } from "./block-editor.ts";
import { Session } from "./session.ts";

const sessions = new Map<string, Session>();
const stylesheet = Object.assign(document.createElement("link"), {
  rel: "stylesheet",
  href: new URL("editor.css", import.meta.url).href,
});

/** A theme that swaps pages may have removed it since the last time. */
const loadStylesheet = async (): Promise<unknown> =>
  stylesheet.isConnected ||
  new Promise((onload, onerror) => document.head.append(Object.assign(stylesheet, { onload, onerror })));

export async function open(element: HTMLElement, toolbar: Toolbar): Promise<void> {
  const url = new URL(element.dataset.post ?? "", document.baseURI).href;
  const session = getOrCreate(
    sessions,
    url,
    () =>
      new Session(
        url,
        download(url).then((response) => response.json()),
      ),
  );
  const [post] = await Promise.all([session.post, loadStylesheet()]);
  if (post.format > EDITOR_FORMAT) throw new Error("This post needs a newer public/tsblog/ than the site has.");
  const [program = 0, block = 0] = (element.dataset.edit ?? "").split(".").map(Number);
  const stored = post.programs[program];
  const shown = stored?.blocks[block]?.shown;
  if (!stored || !shown) throw new Error("The post's data has no such block.");
  new BlockEditor(session, { element, toolbar, program, block, stored, shown });
}
