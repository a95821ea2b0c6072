// Reads, compiles and links packages before a post arrives, without running any of their code.
import { PRELOAD_FAILED } from "../../types.ts";
import { startHooksThread } from "./install.ts";

const STOP = "tsblog: stop before evaluation";
const moduleUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

export async function preload(urls: readonly string[]): Promise<void> {
  // Node links a whole graph before it evaluates any module, and the first one to be evaluated throws.
  const imports = [moduleUrl(`throw ${JSON.stringify(STOP)};`), ...urls].map((url) => `import ${JSON.stringify(url)};`);
  const thrown: unknown = await import(moduleUrl(imports.join(""))).catch((reason: unknown) => reason);
  // Node would remember the failure. tsblog then runs the post in a new process, where the hooks may find a way.
  if (thrown !== STOP) process.exit(PRELOAD_FAILED);
  startHooksThread();
}
