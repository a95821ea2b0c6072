// Stands in for npm in the guides' tests: it packs and installs from this checkout, with no registry.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const checkout = fileURLToPath(new URL("../../", import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const manifest = manifestIn(".");
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "save-dev": { type: "boolean" }, "pack-destination": { type: "string" } },
});
const [command, wanted] = positionals;

function link(target, path) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(join(path, ".."), { recursive: true });
  symlinkSync(target, path);
}

function save(name, version) {
  const field = values["save-dev"] ? "devDependencies" : "dependencies";
  writeFileSync("package.json", JSON.stringify({ ...manifest, [field]: { ...manifest[field], [name]: version } }));
}

function unpack(tarball) {
  rmSync("node_modules/tsblog", { recursive: true, force: true });
  mkdirSync("node_modules/tsblog", { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "--strip-components=1", "-C", "node_modules/tsblog"]);
  link(join(checkout, "node_modules"), "node_modules/tsblog/node_modules");
  link("../tsblog/dist/cli.js", "node_modules/.bin/tsblog");
  chmodSync("node_modules/tsblog/dist/cli.js", 0o755);
}

/** The real `npm pack` would rebuild the dist/ that other tests are running. `init` packs the same files. */
function pack(destination) {
  const [blog, name] = [mkdtempSync(join(tmpdir(), "tsblog-pack-")), `tsblog-${manifest.version}.tgz`];
  execFileSync(process.execPath, ["dist/cli.js", "init", blog]);
  cpSync(join(blog, ".tsblog", name), join(destination, name));
  rmSync(blog, { recursive: true });
}

/** Zod 4 holds all of Zod 3, under `zod/v3`. */
function installZod(major) {
  const zod = manifestIn(join(checkout, "node_modules/zod"));
  rmSync("node_modules/zod", { recursive: true, force: true });
  cpSync(join(checkout, "node_modules/zod"), "node_modules/zod", { recursive: true });
  if (major === "3") {
    const older = { ...zod, version: "3.25.76", exports: { ".": zod.exports["./v3"] } };
    writeFileSync("node_modules/zod/package.json", JSON.stringify(older));
  }
  save("zod", `^${major}`);
}

if (command === "pack") pack(values["pack-destination"]);
else if (command !== "install") throw new Error(`No stand-in for npm ${command}.`);
else if (/^zod@[34]$/.test(wanted)) installZod(wanted.at(-1));
else if (wanted) {
  unpack(wanted);
  save("tsblog", `file:${normalize(wanted)}`);
} else if (manifest.name !== "tsblog") unpack(manifest.devDependencies.tsblog.replace(/^file:/, ""));
