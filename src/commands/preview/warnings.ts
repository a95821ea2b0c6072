// Gathers the warnings that concern an open page: those of its post, its rendering, its links and the whole site.
import { type Diagnostic, withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import type { Builder } from "../../blog/builder.ts";
import { brokenLinks } from "../check/broken-links.ts";
import { type PageAnswer, styleDiagnostics } from "./answers.ts";
import type { PreviewSite } from "./preview-site.ts";

export async function warningsOf(
  { file, identity, diagnostics }: PageAnswer,
  preview: PreviewSite,
  builder: Builder,
): Promise<Diagnostic[]> {
  const site = await preview.site();
  const ofPost = identity?.source ? await builder.diagnosticsOf(identity.source) : [];
  const { posts, drafts } = preview.sources.find();
  const sources = new Set([...posts, ...drafts].map((source) => source.file));
  const ofBlog = preview.build?.diagnostics.filter((each) => !sources.has(each.file ?? "")) ?? [];
  const rendered = new Map(file ? [[file.path, (await file.render()).body ?? ""]] : []);
  const ofLinks = file ? await brokenLinks(builder.root, site, rendered, [file]) : [];
  // The build and the site both notice a missing layout or image, and the build's words are closer to the source.
  const isEcho = (found: Diagnostic): boolean =>
    ofPost.some(
      ({ file, span }) =>
        file === found.file && span && found.span && span.start < found.span.end && found.span.start < span.end,
    );
  const ofSite = [...diagnostics, ...ofLinks.filter(({ code }) => code === "broken-link")].filter(
    (each) => !isEcho(each),
  );
  const all = [...ofPost, ...ofSite, ...ofBlog, ...site.diagnostics, ...(await styleDiagnostics(site))];
  return withoutRepeats(all.filter(({ severity }) => severity === "warning"));
}
