// Keeps what Mermaid drew, in memory and in the user's cache, so that a save of prose neither draws nor loads Mermaid.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { VERSION } from "../../base/files/package-files.ts";
import { statsOf } from "../../base/files/stats.ts";
import { userCachePath } from "../../base/files/user-cache.ts";
import { digest } from "../../base/text/digest.ts";
import { drawWithMermaid, type Outcome, SETTINGS } from "./mermaid.ts";

const MOST_IN_MEMORY = 500;
const MAX_AGE_MS = 180 * 86_400_000;
const MERMAID_VERSION: string = createRequire(import.meta.url)("mermaid/package.json").version;

const inMemory = new Map<string, Outcome>();
let isPruned = false;

export async function drawingOf(text: string): Promise<Outcome> {
  const key = digest(`${VERSION} ${MERMAID_VERSION} ${JSON.stringify(SETTINGS)} ${text}`);
  const known = inMemory.get(key) ?? readStored(key);
  const outcome = known ?? (await drawWithMermaid(text, `tsb-${digest(text).slice(0, 8)}`));
  if (!known) store(key, outcome);
  inMemory.set(key, outcome);
  const [oldest] = inMemory.keys();
  if (oldest && inMemory.size > MOST_IN_MEMORY) inMemory.delete(oldest);
  return outcome;
}

function readStored(key: string): Outcome | undefined {
  try {
    const stored = JSON.parse(readFileSync(userCachePath("diagrams", `${key}.json`), "utf8"));
    return stored.light || stored.refusal ? stored : undefined;
  } catch {
    return undefined;
  }
}

function store(key: string, outcome: Outcome): void {
  try {
    mkdirSync(userCachePath("diagrams"), { recursive: true });
    writeFileSync(userCachePath("diagrams", `${key}.json`), JSON.stringify(outcome));
    if (isPruned) return;
    isPruned = true;
    for (const name of readdirSync(userCachePath("diagrams"))) {
      const path = userCachePath("diagrams", name);
      if (Date.now() - (statsOf(path)?.mtimeMs ?? Date.now()) > MAX_AGE_MS) rmSync(path, { force: true });
    }
  } catch {
    // The cache may be read-only. The next process then draws the diagram again.
  }
}
