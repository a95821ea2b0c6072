// Keeps each post's findings, so that while watching, a save that changes only prose is neither checked nor run again.
// Results also go into the user's cache, so that the first such save after a start keeps them too.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { statsOf } from "../base/files/stats.ts";
import { userCachePath } from "../base/files/user-cache.ts";
import { digest } from "../base/text/digest.ts";
import {
  type CheckFindings,
  checkFindings,
  codeKey,
  type RunFindings,
  replayRun,
  runFindings,
} from "../engine/pipeline/findings.ts";
import type { PostInputs, Recalled, SourcePost } from "../engine/pipeline/types.ts";
import type { Fingerprints } from "./freshness/fingerprint.ts";
import type { Trailer } from "./freshness/trailer.ts";

interface Entry<Findings> {
  readonly codeKey: string;
  /** Names the other inputs that the findings depend on. */
  readonly trailer: Trailer;
  readonly findings: Findings;
}

const MAX_POSTS_IN_MEMORY = 100;
const MAX_AGE_MS = 180 * 86_400_000;

export class FindingsCache {
  readonly #checks = new Map<string, Entry<CheckFindings>>();
  /** The user's cache may be read-only. */
  readonly #runs = new Map<string, Entry<RunFindings>>();
  #isPruned = false;

  recall(source: SourcePost, fingerprints: Fingerprints): Recalled {
    const { path, post } = source;
    const verifiedAt = Date.now();
    const key = codeKey(source);
    const valid = <T>(entry: Entry<T> | undefined): T | undefined =>
      entry?.codeKey === key && fingerprints.inputsAreCurrent(entry.trailer) ? entry.findings : undefined;
    const run = post.requests.length > 0 ? valid(this.#runs.get(path) ?? readStored(path)) : undefined;
    return { checked: valid(this.#checks.get(path))?.(source), run: run && replayRun(source, run, verifiedAt) };
  }

  rememberCheck(inputs: PostInputs, trailer: Trailer): void {
    const findings = checkFindings(inputs, inputs.checked);
    keep(this.#checks, inputs.path, findings && { codeKey: codeKey(inputs), trailer, findings });
  }

  rememberRun(inputs: PostInputs, trailer: Trailer): void {
    if (inputs.post.requests.length === 0) return;
    const findings = runFindings(inputs, inputs.run);
    const entry = findings && { codeKey: codeKey(inputs), trailer, findings };
    keep(this.#runs, inputs.path, entry);
    try {
      mkdirSync(userCachePath("results"), { recursive: true });
      writeFileSync(storedPath(inputs.path), JSON.stringify(entry ?? null));
      if (!this.#isPruned) pruneStored();
      this.#isPruned = true;
    } catch {
      // Without the stored copy, the post merely runs once more.
    }
  }

  forgetChecks(): void {
    this.#checks.clear();
  }
}

function keep<T>(entries: Map<string, T>, path: string, entry: T | undefined): void {
  entries.delete(path);
  if (entry) entries.set(path, entry);
  const [oldest] = entries.keys();
  if (oldest && entries.size > MAX_POSTS_IN_MEMORY) entries.delete(oldest);
}

const storedPath = (postPath: string): string => userCachePath("results", `${digest(postPath)}.json`);

/** An entry of another version of tsblog has a fingerprint that no longer matches. */
function readStored(postPath: string): Entry<RunFindings> | undefined {
  try {
    return JSON.parse(readFileSync(storedPath(postPath), "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}

function pruneStored(): void {
  const folder = userCachePath("results");
  for (const name of readdirSync(folder)) {
    const savedAt = statsOf(join(folder, name))?.mtimeMs ?? Date.now();
    if (Date.now() - savedAt > MAX_AGE_MS) rmSync(join(folder, name), { force: true });
  }
}
