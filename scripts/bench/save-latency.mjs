// The time from saving a post to having its new page, as a browser would: told to reload, then fetching.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "./measure.mjs";

/** Each edit gives the text to append at a save, and what the new page must then hold. */
export const EDITS = {
  code: (save) => [`const saved${save} = ${save};`, `const saved${save}: ${save}`],
  prose: (save) => [`/**\nSentence number ${save}.\n*/`, `Sentence number ${save}.`],
};

/** The median of `saves` saves, `pause` ms apart, in seconds. The post is restored afterwards. */
export async function saveLatency(cli, root, post, { saves, edit = EDITS.code, pause = 500 }) {
  const source = readFileSync(join(root, post), "utf8");
  const server = spawn(process.execPath, [cli, "serve", "--port", "0", "--quiet"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.once("data", (line) => resolve(/http\S+/.exec(line)[0]));
      ended.then(() => reject(new Error("serve ended")));
    });
    const page = post.replace(/^code\/(\d+)-(\d+)-(\d+)-(.*)\.ts$/, "/$1/$2/$3/$4/");
    const load = async () => (await fetch(new URL(page, url))).text();
    const times = [];
    let html = await load();
    for (let save = 0; save < saves; save++) {
      const version = /data-version="(\w+)"/.exec(html)[1];
      // The release takes the page's address and version as two parameters.
      const query = html.includes(" data-page=") ? { page: JSON.stringify({ url: page, version }) } : { page, version };
      const events = await fetch(new URL(`/__tsblog/events?${new URLSearchParams(query)}`, url));
      const [addition, expected] = edit(save);
      await sleep(pause);
      const start = performance.now();
      writeFileSync(join(root, post), `${source}\n${addition}\n`);
      for await (const chunk of events.body) if (Buffer.from(chunk).includes("reload")) break;
      html = await load();
      times.push((performance.now() - start) / 1000);
      if (!html.includes(expected)) throw new Error("The page that was reloaded lacks the edit.");
    }
    return median(times);
  } finally {
    server.kill();
    await ended;
    writeFileSync(join(root, post), source);
  }
}
