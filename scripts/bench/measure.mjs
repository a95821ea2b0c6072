// Wall time, processor time and peak memory of a command's whole process tree, and the weight of what it wrote.
import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

const TICKS_PER_SECOND = 100;

/** From /proc, so only on Linux. It also notes in `used` the processor time that each process has had. */
function treeMegabytes(pid, used) {
  try {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ").slice(11);
    used.set(pid, (Number(user) + Number(system)) / TICKS_PER_SECOND);
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((sum, child) => sum + treeMegabytes(child, used), own);
  } catch {
    return 0;
  }
}

async function once(command, args, cwd) {
  const start = performance.now();
  const child = spawn(command, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  let megabytes = 0;
  const used = new Map();
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, treeMegabytes(child.pid, used));
  }, 40);
  const status = await new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject)).finally(() =>
    clearInterval(sampler),
  );
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with status ${status}`);
  const processorSeconds = [...used.values()].reduce((sum, each) => sum + each, 0);
  return { seconds: (performance.now() - start) / 1000, processorSeconds, megabytes };
}

/** The medians of several runs. `prepare` is called before each, and is not timed. */
export async function measure([command, ...args], { cwd, runs, prepare }) {
  const results = [];
  for (let run = 0; run < runs; run++) {
    prepare?.();
    results.push(await once(command, args, cwd));
  }
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    processorSeconds: median(results.map(({ processorSeconds }) => processorSeconds)),
    megabytes: median(results.map(({ megabytes }) => megabytes)),
  };
}

/** In kB. Each page is gzipped by itself, as a server would. */
export function weigh(folder) {
  const pages = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".html"))
    .map((name) => readFileSync(join(folder, name)));
  const total = (size) => pages.reduce((sum, page) => sum + size(page), 0) / 1000;
  return { plain: total((page) => page.length), gzipped: total((page) => gzipSync(page).length) };
}

export const isInstalled = (command) => spawnSync(command, ["--version"]).status === 0;
