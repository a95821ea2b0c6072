// The checker's worker: it loads TypeScript and a post's types side by side, and then answers questions.
import type { StoredFiles, StoredPost } from "../../../engine/interactive/program/stored.ts";
import { download } from "../../interactive/page.ts";
import type { Answerer } from "./answer.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";

const send = (message: FromWorker): void => postMessage(message);
const json = async <T>(path: string): Promise<T> => (await download(new URL(path, import.meta.url))).json();

async function load(url: string): Promise<Answerer> {
  let progress = 0.15;
  /** `share` is roughly its part of the bytes. */
  const counted = async <T>(share: number, loading: Promise<T>): Promise<T> => {
    const loaded = await loading;
    progress += share;
    send({ progress });
    return loaded;
  };
  const loadTypes = async (): Promise<[StoredPost, StoredFiles[]]> => {
    const post = await json<StoredPost>(url);
    const needsWorkerTypes = post.programs.some(({ options }) =>
      /webworker(?!\.importscripts)/i.test(`${options.lib}`),
    );
    const paths = [...post.packs.map((name) => `../types/${name}`), ...(needsWorkerTypes ? ["lib-worker.json"] : [])];
    return [post, await Promise.all(paths.map((path) => json<StoredFiles>(path)))];
  };
  const [{ answerer }, library, [post, packs]] = await Promise.all([
    counted(0.45, import("./answer.ts")),
    counted(0.2, json<StoredFiles>("lib.json")),
    counted(0.1, loadTypes()),
  ]);
  return answerer(post, url, Object.assign(library, ...packs, post.files));
}

let loading: Promise<Answerer> | undefined;

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("load" in data) {
      loading = load(data.load);
      await loading;
    } else send({ id: data.id, answer: await (await loading)?.(data.method, data.question) });
  } catch (thrown) {
    send({ id: "id" in data ? data.id : undefined, failure: String(thrown) });
  }
});
