// Takes a page through Liquid, its converter and its layouts, and caches each result for other pages to use.

import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { LiquidHost } from "../liquid/host.ts";
import { runLiquid } from "../liquid/run.ts";
import { hasLiquid } from "../liquid/scan.ts";
import { markdownToHtml, smartify } from "../markdown/markdown.ts";
import { type Entry, entriesIn, type Model, postsOf, type SiteView } from "../model/entry.ts";
import { JEKYLL_VERSION } from "../plugins/markup.ts";
import { paginatorOf } from "../plugins/paginate.ts";
import { withRelativeLinks } from "../plugins/relative-links.ts";
import { type Data, deepMerge, isTruthy, toText } from "../ruby/values.ts";
import { compileSass } from "../sass/compile.ts";
import type { Report } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";
import { Drops } from "./drops.ts";
import { excerptSource } from "./excerpt.ts";
import { layoutsOf } from "./layouts.ts";
import { stepCounter } from "./limits.ts";
import { Links } from "./links.ts";
import { renderTag } from "./tags.ts";
import { tolerates } from "./tolerance.ts";

const JEKYLL_4_VERSION = "4.4.1";

type Stage = "excerpt" | "content" | "output";

export class Renderer implements SiteView {
  readonly model: Model;
  readonly #drops: Drops;
  readonly #links: Links;
  /** Jekyll renders in this order, and a page sees only the earlier ones converted. */
  readonly #order: ReadonlyMap<Entry, number>;
  readonly #results: Record<Stage, Map<Entry, string>> = { excerpt: new Map(), content: new Map(), output: new Map() };
  readonly #warnings = new Map<Entry, Diagnostic[]>();
  #running: { readonly entry: Entry; readonly stage: Stage }[] = [];

  constructor(model: Model) {
    this.model = model;
    this.#drops = new Drops(this);
    this.#links = new Links(model);
    this.#order = new Map(entriesIn(model).map((entry, index) => [entry, index]));
  }

  /** Throws a SiteError for a mistake in the site. */
  render(entry: Entry): string {
    // A render that timed out skips its `finally` blocks, and leaves its stages on this stack.
    this.#running = [];
    return this.#output(entry);
  }

  warningsOf(entry: Entry): readonly Diagnostic[] {
    return this.#warnings.get(entry) ?? [];
  }

  content(entry: Entry): string {
    const current = this.#running.at(-1);
    const isConverted = this.#isEarlier(entry) || (current?.entry === entry && current.stage === "output");
    return isConverted ? this.#content(entry) : entry.source.body;
  }

  output(entry: Entry): string | undefined {
    return this.#isEarlier(entry) ? this.#output(entry) : undefined;
  }

  excerpt(entry: Entry): string {
    const { data, source } = entry;
    const separator = toText(data.excerpt_separator ?? this.model.settings.config.excerpt_separator);
    if (isTruthy(data.excerpt) || !separator || source.fault) return toText(data.excerpt);
    return this.#run("excerpt", entry, () =>
      this.#convert(entry, { ...source, body: excerptSource(source.body, separator) }, this.#drops.inExcerpt(entry)),
    );
  }

  #isEarlier(entry: Entry): boolean {
    const current = this.#running.at(-1)?.entry ?? entry;
    return (this.#order.get(entry) ?? 0) < (this.#order.get(current) ?? 0);
  }

  #content(entry: Entry): string {
    return this.#run("content", entry, () => entry.generate?.(this) ?? this.#convert(entry, entry.source));
  }

  #output(entry: Entry): string {
    return this.#run("output", entry, () => {
      let content = this.#content(entry);
      let layout: Data = {};
      const variables = this.#variables(entry);
      const host = this.#host(entry);
      const layouts = layoutsOf(entry, this.model, host.report);
      for (const source of layouts) {
        layout = deepMerge(source.data, layout);
        content = runLiquid(source, { ...variables, content, layout }, host);
      }
      return entry.url === "/" && layouts.length > 0 ? this.#withPostList(content, variables, host) : content;
    });
  }

  /** A missing theme usually holds the home page's list of posts, without which no post could be reached. */
  #withPostList(html: string, variables: Data, host: LiquidHost): string {
    const { fallback } = this.model.templates;
    const posts = postsOf(this.model);
    if (!fallback || posts.length === 0 || posts.some(({ url }) => html.includes(url))) return html;
    const list = runLiquid(fallback.postList, variables, host);
    return html.replace(/(?=<\/main>|<\/body>)|$/i, () => list);
  }

  /** Runs a stage once. A stage that needs its own result, such as an excerpt that lists excerpts, gets "". */
  #run(stage: Stage, entry: Entry, work: () => string): string {
    const known = this.#results[stage].get(entry);
    if (known !== undefined) return known;
    if (this.#running.some((step) => step.entry === entry && step.stage === stage)) return "";
    this.#running.push({ entry, stage });
    try {
      const result = work();
      this.#results[stage].set(entry, result);
      return result;
    } finally {
      this.#running.pop();
    }
  }

  #convert(entry: Entry, source: Source, page = this.#drops.current(entry)): string {
    const { model } = this;
    const host = this.#host(entry);
    const { config, build } = model.settings;
    const role = entry.format === "plain" && !hasLiquid(source.body) ? "plain" : "converted";
    reportEncoding(source, role, host.report, config);
    const skipsLiquid = build.jekyll === 4 && entry.data.render_with_liquid === false;
    const text = skipsLiquid ? source.body : runLiquid(source, { ...this.#variables(entry), page }, host);
    if (entry.format === "plain") return text;
    if (entry.format !== "markdown") return compileSass(text, entry.format, model, host.report, source);
    return host.markdownify(withRelativeLinks(text, entry, model, (path) => this.#links.file(path)));
  }

  #variables(entry: Entry): Data {
    const { build, environment } = this.model.settings;
    return {
      site: this.#drops.site(entry),
      page: this.#drops.current(entry),
      paginator: entry.pageNumber && paginatorOf(entry.pageNumber, this.model, this.#drops.of),
      jekyll: {
        version: build.jekyll === 4 ? JEKYLL_4_VERSION : JEKYLL_VERSION,
        environment,
      },
    };
  }

  #host(entry: Entry): LiquidHost {
    const { model } = this;
    const { config, zone, pagesFault, build } = model.settings;
    const report: Report = (warning) => {
      const known = this.warningsOf(entry);
      if (!known.some(({ message }) => message === warning.message)) this.#warnings.set(entry, [...known, warning]);
    };
    return {
      config,
      zone,
      report,
      pagesFault,
      build,
      tolerates: (code) => tolerates(model.settings, code),
      step: stepCounter(),
      markdownify: (text) => markdownToHtml(text, config),
      smartify: (text) => smartify(text, config),
      sassify: (text, syntax) => compileSass(text, syntax, model, report),
      renderTag: (tag, scope, body) => renderTag(tag, scope, { model, links: this.#links, entry }, body),
    };
  }
}
