// Builds dist/. Each file in scripts/bundles/ exports a list of esbuild options.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { packExtension } from "../editors/vscode/pack.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const shared = { absWorkingDir: root, bundle: true, logLevel: "warning", metafile: true };

rmSync(join(root, "dist"), { recursive: true, force: true });
const lists = await Promise.all(readdirSync(join(root, "scripts/bundles")).map((name) => import(`./bundles/${name}`)));
const results = await Promise.all(
  lists.flatMap((list) => list.default).map((options) => build({ ...shared, ...options })),
);

const packageFolders = results
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
const licences = [...new Set(packageFolders)].sort().map((folder) => {
  const files = readdirSync(join(root, folder)).filter((name) => /^(?:licen[cs]e|notice)/i.test(name));
  if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file.`);
  const texts = files.map((name) => readFileSync(join(root, folder, name), "utf8"));
  return [`=== ${folder.split("node_modules/").at(-1)} ===`, ...texts].join("\n\n");
});
writeFileSync(join(root, "dist/LICENSES.txt"), licences.join("\n\n"));

await packExtension();

const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "-p", join(root, "src/tsconfig.api.json")], { stdio: "inherit" });
