// How long an author waits for `tsblog lsp` in a post that imports Zod, and what long editing does to its memory.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { median } from "./measure.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));

const section = (n) => `## Order ${n}

An order is parsed once, at the edge, and the rest of the program trusts its type.

\`\`\`ts
const Order${n} = z.object({
  id: z.uuid(),
  lines: z.array(z.object({ name: z.string().min(1), cents: z.number().int() })),
  note: z.string().optional(),
});
type Order${n} = z.infer<typeof Order${n}>;
const total${n} = (order: Order${n}) => order.lines.reduce((sum, line) => sum + line.cents, 0);
//    ^?
\`\`\`
`;

/** The last fence declares a name again, which is the costlier way through the checker. */
const postWith = (typed) =>
  [
    '---\nlayout: post\ntitle: Orders\n---\n\n```ts\nimport { z } from "zod";\nconst schema = z.string();\n```\n',
    ...[1, 2, 3, 4, 5, 6].map(section),
    `\`\`\`ts\nconst schema = Order1.extend({ paid: z.boolean() });\n${typed}\n\`\`\`\n`,
  ].join("\n");

function makeBlog() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "tsblog-bench-lsp-")));
  for (const name of [
    "_config.yml",
    "templates",
    "node_modules/zod",
    "node_modules/@types/node",
    "node_modules/undici-types",
  ])
    cpSync(join(project, name), join(root, name), { recursive: true });
  cpSync(join(project, "scaffold/starter/tsconfig.json"), join(root, "tsconfig.json"));
  writeFileSync(join(root, "package.json"), '{ "type": "module", "dependencies": { "zod": "*", "@types/node": "*" } }');
  mkdirSync(join(root, "code"));
  writeFileSync(join(root, "code/2026-01-05-orders.md"), postWith(""));
  return root;
}

/** Of the server and its compiler together. */
function megabytesOf(pid) {
  const rows = execFileSync("ps", ["-eo", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => [id, parent].includes(pid));
  return own.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
}

/** Times are in ms, from the key to the answer. `edits` is how many checked edits the memory is watched through. */
export async function measureLanguageServer({ runs = 21, edits = 3600 } = {}) {
  const root = makeBlog();
  const child = spawn(process.execPath, [join(project, "dist/cli.js"), "lsp"], {
    cwd: root,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uri = pathToFileURL(join(root, "code/2026-01-05-orders.md")).href;
  let [version, onReport] = [0, () => {}];
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (report) => report.version === version && onReport(report),
  );
  connection.listen();

  /** `|` marks the cursor. */
  function type(typed) {
    const [before, text] = [postWith(typed).split("|")[0].split("\n"), postWith(typed.replace("|", ""))];
    const textDocument = { uri, version: ++version };
    const reported = new Promise((resolve) => {
      onReport = resolve;
    });
    if (version === 1)
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "markdown", text },
      });
    else connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    const position = { line: before.length - 1, character: before.at(-1).length };
    return {
      reported,
      ask: (method, more) => connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...more }),
    };
  }

  /** Each run is a new text, so no answer is one that was kept. */
  async function timeOf(typed, answer, isRight) {
    const times = [];
    for (let run = 0; run < runs + 3; run++) {
      const start = performance.now();
      const edit = type(`const run = ${version};\n${typed}`);
      const result = await answer(edit);
      times.push(performance.now() - start);
      if (!isRight(result)) throw new Error(`A wrong answer for ${typed}: ${JSON.stringify(result).slice(0, 300)}`);
      await edit.reported;
      await sleep(50);
    }
    return { median: median(times.slice(3)), slowest: Math.max(...times.slice(3)) };
  }

  try {
    const start = performance.now();
    await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(root).href,
      capabilities: {},
    });
    connection.sendNotification("initialized", {});
    await type("").reported;
    const firstMs = performance.now() - start;
    const asking = (method, more) => (edit) => edit.ask(method, more);
    const offers =
      (name) =>
      ({ items }) =>
        items.some(({ label }) => label === name);
    const errors =
      (count) =>
      ({ diagnostics }) =>
        diagnostics.length === count;
    const waits = {
      "A new error": await timeOf("schema.parse(1).nope;", (edit) => edit.reported, errors(1)),
      "An error gone": await timeOf("schema.parse(1).paid;", (edit) => edit.reported, errors(0)),
      Hover: await timeOf("sch|ema;", asking("hover"), ({ contents }) => contents.value.includes("paid")),
      "Completion of members": await timeOf("schema.|", asking("completion"), offers("safeParse")),
      "Completion with imports": await timeOf("ZodErr|", asking("completion"), offers("ZodError")),
      "Signature help": await timeOf(
        "schema.parse(|)",
        asking("signatureHelp"),
        ({ signatures }) => signatures.length > 0,
      ),
      Definition: await timeOf("tot|al1;", asking("definition"), (found) => found.length === 1),
      References: await timeOf(
        "sch|ema;",
        asking("references", { context: { includeDeclaration: true } }),
        (found) => found.length === 2,
      ),
      Rename: await timeOf(
        "sch|ema;",
        asking("rename", { newName: "paid" }),
        ({ changes }) => changes[uri].length === 2,
      ),
    };
    const quarters = [[], [], [], []];
    for (let count = 0; count < edits; count++) {
      const edit = type(`const name${count} = schema.${count % 2 ? "|" : "|parse(1);"}`);
      await Promise.all([edit.ask("completion"), edit.reported]);
      if (count % 10 === 0) quarters[Math.floor((4 * count) / edits)].push(megabytesOf(child.pid));
    }
    return { firstMs, waits, edits, megabytes: quarters.map(median) };
  } finally {
    child.kill();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
