// Keeps the pages that are open in a browser current: each is told to reload, to move, or which warnings to show.
import type { ServerResponse } from "node:http";
import type { Greeting, PageIdentity, PreviewEvent } from "../../base/preview-protocol.ts";
import type { Builder } from "../../blog/builder.ts";
import { percentDecode } from "../../jekyll/ruby/urls.ts";
import type { Answer, Answers, PageAnswer } from "./answers.ts";
import { warningsPanel } from "./page-additions.ts";
import type { PreviewSite } from "./preview-site.ts";
import { rerunner } from "./rerunner.ts";
import { addressOf, splitUrl } from "./routes.ts";
import { warningsOf } from "./warnings.ts";

interface OpenPage extends Greeting {
  readonly events: ServerResponse;
  /** Its latest answer, unless it has been told to leave. */
  current?: PageAnswer;
}

export interface OpenPagesOptions {
  readonly preview: PreviewSite;
  readonly answers: Answers;
  readonly builder: Builder;
  readonly rebuild: () => void;
  readonly onError: (thrown: unknown) => void;
}

const tell = ({ events }: OpenPage, event: PreviewEvent): void =>
  void events.write(`data: ${JSON.stringify(event)}\n\n`);

export class OpenPages {
  readonly #options: OpenPagesOptions;
  readonly #pages = new Set<OpenPage>();
  /** Warnings take longer than a page does, so nothing waits for them. */
  readonly #sendWarnings: () => Promise<void>;

  constructor(options: OpenPagesOptions) {
    this.#options = options;
    this.#sendWarnings = rerunner(() => this.#gatherWarnings(), options.onError);
  }

  async add(greeting: Greeting, events: ServerResponse): Promise<void> {
    const page: OpenPage = { ...greeting, events };
    events.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).write("retry: 300\n\n");
    this.#pages.add(page);
    events.on("close", () => this.#pages.delete(page));
    this.#retryFailedRuns(page);
    // It may have changed while it was loading, or while its tab was hidden.
    await this.update([page]);
  }

  /** Renders the pages that are open, and no others. */
  async update(pages: Iterable<OpenPage> = this.#pages): Promise<void> {
    const { answers, preview } = this.#options;
    for (const page of [...pages]) {
      const answer = await answers.to(page.url);
      const isCurrent = "version" in answer && answer.version === page.version;
      page.current = isCurrent ? answer : undefined;
      const hasGone = page.identity && !isSamePage(answer, page.identity);
      // A build removes a renamed post before it writes the new one. Its end brings another update.
      if (preview.isBuilding && hasGone) continue;
      const pathname = page.identity && hasGone ? await this.#addressNow(page.identity) : undefined;
      if (pathname && percentDecode(pathname) !== percentDecode(splitUrl(page.url).pathname))
        tell(page, { type: "move", pathname });
      else if (!isCurrent) tell(page, { type: "reload" });
    }
    void this.#sendWarnings();
  }

  async #addressNow({ source, path }: PageIdentity): Promise<string | undefined> {
    const { sources } = this.#options.preview;
    const site = await this.#options.preview.site();
    const file = source ? sources.pageOf(site, sources.currentName(site, source), path) : site.files.get(path);
    return file && addressOf(site, file);
  }

  /** A run may have failed on something that no file shows, such as a server that was down. */
  #retryFailedRuns({ load, identity }: OpenPage): void {
    const { builder, rebuild } = this.#options;
    const only = load === "visit" ? identity?.source : undefined;
    if (load && builder.generator.forgetFailedRuns(only)) rebuild();
  }

  async #gatherWarnings(): Promise<void> {
    const { preview, builder } = this.#options;
    for (const page of this.#pages) {
      const { current } = page;
      if (!current || preview.isBuilding) continue;
      const warnings = await warningsOf(current, preview, builder);
      tell(page, { type: "warnings", html: warningsPanel(builder.root, warnings, current.status === 404) });
    }
  }
}

function isSamePage(answer: Answer, { source, path }: PageIdentity): boolean {
  const found = "version" in answer ? answer.identity : undefined;
  return source ? found?.source === source : found?.path === path;
}
