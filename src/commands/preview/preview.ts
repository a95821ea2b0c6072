// The live preview: a server for the site, kept current by a build at each change.

import { createServer } from "node:http";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Builder, BuildOptions, BuildReport } from "../../blog/builder.ts";
import { siteRepository } from "../../blog/repository/site-repository.ts";
import type { SiteOptions } from "../../jekyll/types.ts";
import { Answers } from "./answers.ts";
import { listen } from "./listen.ts";
import { OpenPages } from "./open-pages.ts";
import { PreviewSite } from "./preview-site.ts";
import { rerunner } from "./rerunner.ts";
import { Responder } from "./responder.ts";
import { isLoopback } from "./routes.ts";
import { watchBuild } from "./watch-build.ts";

export interface PreviewOptions
  extends Pick<BuildOptions, "drafts" | "onProgress">,
    Pick<SiteOptions, "onFetch" | "refreshesTheme"> {
  readonly host: string;
  readonly port: number;
  readonly onBuilt: (report: BuildReport) => void;
  /** Called with the diagnostics of every read and render of the site, repeats included. */
  readonly onDiagnostics: (diagnostics: readonly Diagnostic[]) => void;
  readonly onError: (thrown: unknown) => void;
}

/** The address could not be listened on. */
export class CannotListen extends Error {}

/** Resolves when the blog has been built and its pages can be asked for. */
export async function startPreview(builder: Builder, options: PreviewOptions): Promise<{ url: string; port: number }> {
  const { host, drafts, onProgress, onError, onFetch, refreshesTheme } = options;
  const repository = await siteRepository(builder.root);
  const server = createServer();
  const port = await listen(server, host, options.port).catch((thrown: NodeJS.ErrnoException) => {
    throw new CannotListen(thrown.code ?? thrown.message);
  });
  const isEverywhere = host === "0.0.0.0" || host === "::";
  const origin = `http://${isEverywhere ? "localhost" : host.includes(":") ? `[${host}]` : host}:${port}`;
  // A server on all interfaces has no single host name, so `url` is empty and absolute links have no host.
  const site = new PreviewSite(
    { root: builder.root, drafts, url: isEverywhere ? "" : origin, repository, onFetch, refreshesTheme },
    options.onDiagnostics,
  );
  const answers = new Answers(site);
  let rebuild = (): void => {};
  const pages = new OpenPages({ preview: site, answers, builder, onError, rebuild: () => rebuild() });
  const responder = new Responder({ root: builder.root, answers, pages, isLocal: isLoopback(host) });
  server.on("request", responder.respond).on("error", onError);
  const refresh = rerunner(async () => {
    await pages.update();
    // With no page open, a fault in the configuration must still reach the terminal.
    await site.site();
  }, onError);
  rebuild = await watchBuild(builder, {
    drafts,
    onProgress,
    leavesDatesToSite: true,
    onError,
    onChange: (files) => void site.changed(files).then(refresh, onError),
    async onBuilt(report) {
      site.built(report);
      options.onBuilt(report);
      await refresh();
    },
  });
  return { url: encodeURI(`${origin}${(await site.site()).baseurl}/`).replace(/%5B(.*)%5D/, "[$1]"), port };
}
