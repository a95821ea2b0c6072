// Runs tsblog beside the Twoslash stack, an earlier release and Jekyll, and prints Markdown tables.
// With --quick it leaves out the peer's 500 posts and our 5,000, which take most of the time.
// --only=builds,saves,browser,editor,large picks among its five parts.

import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measureEditor } from "./editor.mjs";
import { measureLanguageServer } from "./language-server.mjs";
import { measureLargeLibrary } from "./large-library.mjs";
import { makeBlog } from "./make-blog.mjs";
import { isInstalled, measure, median, weigh } from "./measure.mjs";
import { measureRealPosts } from "./real-posts.mjs";
import { installRelease, RELEASE } from "./release.mjs";
import { saveLatency } from "./save-latency.mjs";
import { measureSearch } from "./search.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const cli = join(project, "dist/cli.js");
const isQuick = process.argv.includes("--quick");
const work = mkdtempSync(join(tmpdir(), "tsblog-bench-"));
const peerHome = join(tmpdir(), "tsblog-bench-peer");
const remove = (...parts) => rmSync(join(...parts), { recursive: true, force: true });
process.on("exit", () => remove(work));

function themedBlog(name, count, form) {
  const root = join(work, name);
  for (const path of ["_config.yml", "templates", "public/style.css", "index.html"])
    cpSync(join(project, path), join(root, path), { recursive: true });
  // Twoslash's defaults, so that both show the same tooltips: the latest ES and the DOM, without Node's types.
  writeFileSync(join(root, "tsconfig.json"), '{ "compilerOptions": { "strict": true, "target": "esnext" } }');
  return { root, posts: makeBlog(root, count, form) };
}

async function ours(count, runs) {
  const blog = themedBlog(`ours-${count}`, count, "script");
  const result = await measure([process.execPath, cli, "build"], {
    cwd: blog.root,
    runs,
    prepare: () => remove(blog.root, "_posts"),
  });
  return { ...blog, ...result, weight: weigh(join(blog.root, "_posts")) };
}

async function peer(count, runs) {
  cpSync(join(project, "scripts/bench/peer"), peerHome, { recursive: true });
  if (!existsSync(join(peerHome, "node_modules")))
    execSync("npm install --no-audit --no-fund", { cwd: peerHome, stdio: ["ignore", 2, 2] });
  remove(peerHome, "posts");
  makeBlog(peerHome, count, "twoslash");
  mkdirSync(join(peerHome, "posts/_includes"));
  writeFileSync(join(peerHome, "posts/_includes/post.liquid"), "{{ content }}");
  const command = [process.execPath, "node_modules/@11ty/eleventy/cmd.cjs", "--input=posts", "--quiet"];
  const result = await measure(command, { cwd: peerHome, runs, prepare: () => remove(peerHome, "_site") });
  return { ...result, weight: weigh(join(peerHome, "_site")) };
}

const time = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`);
const memory = (megabytes) => `${Math.round(megabytes)} MB`;
const size = (kilobytes) => `${Math.round(kilobytes)} kB`;
const faster = (own, other) => `${(other / own).toFixed(1)} times faster`;
const times = (own, other) => `${(own / other).toFixed(2)} times`;
const share = (own, other) => `${Math.round((100 * own) / other)}%`;
const row = (measured, own, against, other, format, compare) =>
  console.log(`| ${measured} | ${format(own)} | ${against}: ${format(other)} | ${compare(own, other)} |`);

/** Cold builds under the tsconfig.json that `init` writes, alternating with the release so that both meet the same drift. */
async function besideRelease(runs) {
  const { root } = themedBlog("init-options", 500, "script");
  cpSync(join(project, "scaffold/starter/tsconfig.json"), join(root, "tsconfig.json"));
  const sides = [cli, installRelease()].map((path) => ({ path, results: [] }));
  for (let run = 0; run < runs; run++) {
    for (const { path, results } of sides)
      results.push(
        await measure([process.execPath, path, "build"], { cwd: root, runs: 1, prepare: () => remove(root, "_posts") }),
      );
  }
  return sides.map(({ results }) => {
    const all = results.map(({ seconds }) => seconds);
    const spread = `${time(Math.min(...all))} to ${time(Math.max(...all))}`;
    return { seconds: median(all), megabytes: median(results.map(({ megabytes }) => megabytes)), spread };
  });
}

async function builds() {
  console.log("| Measure | tsblog | Against | Ratio |\n| --- | --: | --- | --- |");
  const [small, smallPeer] = [await ours(50, 5), await peer(50, isQuick ? 1 : 3)];
  row("Cold build, 50 posts", small.seconds, "Twoslash stack", smallPeer.seconds, time, faster);
  row("Bytes of 50 posts", small.weight.plain, "Twoslash stack", smallPeer.weight.plain, size, share);
  row("The same, gzipped", small.weight.gzipped, "Twoslash stack", smallPeer.weight.gzipped, size, share);

  const large = await ours(500, 3);
  const [current, released] = await besideRelease(isQuick ? 3 : 5);
  const withNodeTypes = "500 posts, `init`'s options";
  row(
    `Cold build, ${withNodeTypes} (${current.spread})`,
    current.seconds,
    `${RELEASE.version} (${released.spread})`,
    released.seconds,
    time,
    share,
  );
  row(`Peak memory, ${withNodeTypes}`, current.megabytes, RELEASE.version, released.megabytes, memory, share);
  if (!isQuick) {
    const [largePeer, huge] = [await peer(500, 1), await ours(5000, 1)];
    row("Cold build, 500 posts", large.seconds, "Twoslash stack", largePeer.seconds, time, faster);
    row("Peak memory, 500 posts", large.megabytes, "Twoslash stack", largePeer.megabytes, memory, share);
    row(`Cold build, ${withNodeTypes}`, current.seconds, "Twoslash stack", largePeer.seconds, time, faster);
    row(`Peak memory, ${withNodeTypes}`, current.megabytes, "Twoslash stack", largePeer.megabytes, memory, share);
    row("Cold build, 5,000 posts", huge.seconds, "500 posts", large.seconds, time, times);
    row("Peak memory, 5,000 posts", huge.megabytes, "500 posts", large.megabytes, memory, times);
  }

  const node = await measure([process.execPath, "-e", "0"], { runs: 21 });
  const clone = join(work, "clone");
  cpSync(large.root, clone, { recursive: true });
  const unchanged = await measure([process.execPath, cli, "build"], { cwd: clone, runs: 21 });
  row("Nothing changed, 500 posts, fresh copy", unchanged.seconds, "`node -e 0`", node.seconds, time, times);
  row(
    "`--help`",
    (await measure([process.execPath, cli, "--help"], { runs: 21 })).seconds,
    "`node -e 0`",
    node.seconds,
    time,
    times,
  );
  row(
    "Save to updated page, 500 posts",
    await saveLatency(cli, clone, large.posts[250], { saves: 15 }),
    "cold build of 50",
    small.seconds,
    time,
    share,
  );

  if (isInstalled("jekyll")) {
    const { root } = themedBlog("plain", 500, "plain");
    const options = { cwd: root, runs: 3, prepare: () => remove(root, "_site") };
    const site = await measure([process.execPath, cli, "build", "--site", "_site"], options);
    row(
      "`--site`, 500 Markdown posts",
      site.seconds,
      "Jekyll",
      (await measure(["jekyll", "build", "--disable-disk-cache"], options)).seconds,
      time,
      faster,
    );
  } else console.error("Jekyll is not on PATH, so --site is not measured.");

  const versionOf = (name) =>
    `${name} ${JSON.parse(readFileSync(join(peerHome, "node_modules", name, "package.json"), "utf8")).version}`;
  console.log(
    `\nThe Twoslash stack: ${["@11ty/eleventy", "@shikijs/markdown-it", "@shikijs/twoslash", "typescript"].map(versionOf).join(", ")}.`,
  );
}

async function saves() {
  console.log(
    `| Post | Save of prose | In ${RELEASE.version} | Save of code | In ${RELEASE.version} |\n| --- | --: | --: | --: | --: |`,
  );
  for await (const {
    name,
    times: [now, before],
  } of measureRealPosts([cli, installRelease()]))
    console.log(`| ${name} | ${[now.prose, before.prose, now.code, before.code].map(time).join(" | ")} |`);
}

async function browser() {
  const search = await measureSearch(themedBlog("search", 500, "script").root);
  const editable = await measureEditor();
  const milliseconds = (value) => time(value / 1000);
  const forBoth = (key, format) =>
    `${format(editable.plain[key])}, or ${format(editable.withPackages[key])} with Zod and Preact`;
  const rows = [
    ["Search data, 500 posts", `${size(search.dataKilobytes)}, or ${size(search.gzippedKilobytes)} gzipped`],
    ["Opening the search page to its first result", milliseconds(search.firstResultMs)],
    ["The same, until all text is indexed", milliseconds(search.allIndexedMs)],
    [
      "A keystroke to its results",
      `${milliseconds(search.medianKeystrokeMs)}, at most ${milliseconds(search.slowestKeystrokeMs)}`,
    ],
    ["An editable post's files before Edit, gzipped", forBoth("beforeEditKb", size)],
    ["What Edit loads, gzipped", forBoth("afterEditKb", size)],
    ["Edit to the first diagnostics", forBoth("firstDiagnosticsMs", milliseconds)],
    ["A keystroke to diagnostics", forBoth("keystrokeMs", milliseconds)],
  ];
  console.log(
    ["| In Chromium | Result |", "| --- | --: |", ...rows.map((cells) => `| ${cells.join(" | ")} |`)].join("\n"),
  );
}

async function editor() {
  const { firstMs, waits, edits, megabytes } = await measureLanguageServer(isQuick ? { runs: 11, edits: 200 } : {});
  console.log("| `tsblog lsp`, from a key to the answer | Median | Slowest |\n| --- | --: | --: |");
  for (const [name, wait] of Object.entries(waits))
    console.log(`| ${name} | ${time(wait.median / 1000)} | ${time(wait.slowest / 1000)} |`);
  console.log(`\nFrom its start to the first diagnostics: ${time(firstMs / 1000)}.`);
  console.log(`Memory with the compiler, in each quarter of ${edits} edits: ${megabytes.map(memory).join(", ")}.`);
  console.log(`Load average: ${loadavg()[1].toFixed(1)}.`);
}

async function large() {
  console.log("| Fences on viem | tsblog | Against | Ratio |\n| --- | --: | --- | --- |");
  for (const fences of isQuick ? [196] : [196, 2000]) {
    const { cold, plain, again } = await measureLargeLibrary(cli, fences, isQuick || fences > 196 ? 1 : 3);
    row(`Processor time, ${fences}`, cold.processorSeconds, "`tsc`", plain.processorSeconds, time, times);
    row(`Peak memory, ${fences}`, cold.megabytes, "`tsc`", plain.megabytes, memory, times);
    row(
      `Processor time, one page of ${fences} changed`,
      again.processorSeconds,
      "cold",
      cold.processorSeconds,
      time,
      share,
    );
  }
}

const only = process.argv.find((word) => word.startsWith("--only="))?.split(/[=,]/);
for (const part of [builds, saves, browser, editor, large]) {
  if (only && !only.includes(part.name)) continue;
  await part();
  console.log();
}
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${process.platform}, Node ${process.versions.node}.`,
);
