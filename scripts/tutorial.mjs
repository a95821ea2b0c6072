// Checks and runs the tutorial's posts, and exports one of them as a page to open. It changes no tracked file.
import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const page = "dist/tutorial.html";
const tsblog = (...args) => execFileSync(process.execPath, ["dist/cli.js", ...args], { cwd: root, stdio: "inherit" });

tsblog("check");
tsblog("export", "code/2026-12-16-posts-that-run.ts", "--to", "html", "--output", page, "--quiet");
console.log(`Open ${pathToFileURL(root + page)} in a browser. \`npm run serve\` shows the whole tutorial.`);
