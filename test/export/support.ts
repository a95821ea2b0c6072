// The blog that the export tests share, and the real tools that read what is exported.
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crc32, deflateSync } from "node:zlib";
import { parseHTML } from "linkedom";
import { tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";

export const TIDES = "code/2026-01-05-tides.ts";

export function harbour(files = {}) {
  const root = scratch();
  cpSync(join(projectRoot, "test/fixtures/export"), root, { recursive: true });
  writeFiles(root, files);
  return root;
}

/** Exports into `out/`, and throws unless that works. */
export function exported(root, post, to) {
  const file = `out/post.${to === "latex" ? "tex" : "html"}`;
  const { status, stdout, stderr } = tsblog(root, "export", post, "--to", to, "-o", file);
  if (status !== 0) throw new Error(stderr);
  const text = read(root, file);
  const { document } = parseHTML(to === "latex" ? "" : text);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((node) => node.textContent.trim());
  return { root, stdout, stderr, text, all, texts, url: pathToFileURL(join(root, file)).href };
}

/** Runs pdflatex once on what `exported` wrote. `words` is the PDF's text with its white space made even. */
export function compiled({ root }) {
  const run = (command, ...args) =>
    spawnSync(command, args, { cwd: join(root, "out"), encoding: "utf8", maxBuffer: 1 << 26 });
  const { status, stdout: log } = run(
    "pdflatex",
    "-no-shell-escape",
    "-interaction=nonstopmode",
    "-halt-on-error",
    "post.tex",
  );
  if (status !== 0) throw new Error(log.slice(-1500));
  const words = run("pdftotext", "-layout", "post.pdf", "-").stdout.normalize().replace(/\s+/g, " ");
  return { log, words, run };
}

/** No request may leave the file: any other is refused, and noted among the `faults` with each script error. */
export async function openFile(browser, url, options = {}) {
  const tab = await browser.newPage({ offline: true, ...options });
  const faults = [];
  tab.on("pageerror", (error) => faults.push(error.message));
  await tab.route("**/*", (route) => {
    if (url.startsWith(route.request().url())) return route.continue();
    faults.push(route.request().url());
    return route.abort();
  });
  await tab.goto(url);
  return { tab, faults };
}

export function png(width, height) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const pixels = deflateSync(Buffer.alloc((width + 1) * height));
  const signature = Buffer.from("89504e470d0a1a0a", "hex");
  return Buffer.concat([signature, chunk("IHDR", header), chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))]);
}

/** The headers of a JPEG, with no pixels. An `orientation` of 6 is a photo that a phone took upright. */
export function jpeg(width, height, orientation = 1) {
  const word = (number) => number.toString(16).padStart(4, "0");
  const exif = `ffe10022457869660000 4d4d002a00000008 0001 0112000300000001${word(orientation)}0000 00000000`;
  const frame = `ffc0000b08${word(height)}${word(width)}01011100`;
  return Buffer.from(`ffd8${exif}${frame}ffd9`.replaceAll(" ", ""), "hex");
}
