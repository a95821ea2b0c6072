// The renderer of each export format. Each starts from the post's HTML, with its Liquid evaluated.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../base/files/package-files.ts";
import { interactiveFile } from "../../blog/output/interactive-files.ts";
import { readerFile } from "../../blog/output/reader-files.ts";
import { interactiveScriptsOf } from "../../engine/draw/html/interactive.ts";
import { extrasFor } from "../../formats/html/extras.ts";
import { latexDocument } from "../../formats/latex/document.ts";
import { pageBody, pageDocument } from "../../formats/page/page.ts";
import { withPlaceholders } from "../../formats/page/placeholders.ts";
import type { InlineAssets } from "../../formats/page/shell.ts";
import { crowdedSlides, deckBody, deckDocument } from "../../formats/slides/deck.ts";
import { mergedSections, outlineOf } from "../../formats/slides/outline.ts";
import { embedResources } from "./embed.ts";
import { type ExportedPost, titleBlockOf } from "./exported-post.ts";
import type { Format } from "./formats.ts";
import { resolvedHtml } from "./liquid.ts";
import { exportMarkdown } from "./markdown.ts";
import { exportNotebook } from "./notebook.ts";
import { Pictures } from "./pictures.ts";
import { Resources } from "./resources.ts";

type Renderer = (subject: ExportedPost) => Promise<{ text: string; assets: ReadonlyMap<string, Uint8Array> }>;

const PARAGRAPH_IS_NOTE =
  "This paragraph is a speaker note, so it is not on its slide. To show it, write **Note:** in bold.";
const REST_IS_NOTE = "The rest of this slide is a speaker note, so it is not shown.";

const shipped = (path: string): string => readFileSync(packagePath(path), "utf8");

/** A deck holds a copy of reveal.js, so it must hold its licence too. */
function revealLicence(): string {
  const licence = new URL("../LICENSE", pathToFileURL(createRequire(import.meta.url).resolve("reveal.js")));
  return `/*! reveal.js\n${readFileSync(licence, "utf8")}*/\n`;
}

/** An export runs its demos, but has no editor. */
function withDemos({ article }: ExportedPost, { styles, scripts }: InlineAssets): InlineAssets {
  if (!interactiveScriptsOf([...article.figures.values()].flat()).includes("demo.js")) return { styles, scripts };
  return { styles: [...styles, interactiveFile("live.css")], scripts: [...scripts, interactiveFile("demo.js")] };
}

function withExtras(html: string, { styles, scripts }: InlineAssets): InlineAssets {
  const files = (ending: string): string[] =>
    extrasFor(html)
      .filter((name) => name.endsWith(ending))
      .map(readerFile);
  return { styles: [...styles, ...files(".css")], scripts: [...scripts, ...files(".js")] };
}

export const RENDERERS: Readonly<Record<Format, Renderer>> = {
  async html(subject) {
    const html = embedResources(await resolvedHtml(subject, pageBody), new Resources(subject));
    const styles = [shipped("public/style.css"), readerFile("tsblog.css"), shipped("dist/browser/export/page.css")];
    const text = pageDocument(
      titleBlockOf(subject),
      html,
      withDemos(subject, withExtras(html, { styles, scripts: [readerFile("tsblog.js")] })),
    );
    return { text, assets: new Map() };
  },
  async slides(subject) {
    const html = embedResources(await resolvedHtml(subject, deckBody), new Resources(subject));
    const { document } = subject.article.post;
    for (const loss of [mergedSections(document) ?? [], crowdedSlides(html)].flat()) subject.losses.warn(loss);
    for (const { at, takesRest } of outlineOf(document).flatMap(({ labels }) => labels))
      subject.losses.remark(at, takesRest ? REST_IS_NOTE : PARAGRAPH_IS_NOTE);
    const styles = [readerFile("tsblog.css"), shipped("dist/browser/export/deck.css")];
    const scripts = [readerFile("tsblog.js"), revealLicence() + shipped("dist/browser/export/deck.js")];
    return {
      text: deckDocument(titleBlockOf(subject), html, withDemos(subject, withExtras(html, { styles, scripts }))),
      assets: new Map(),
    };
  },
  markdown: exportMarkdown,
  notebook: exportNotebook,
  async latex(subject) {
    const { article, lookUp } = withPlaceholders(subject.article);
    const html = await resolvedHtml({ ...subject, article }, (body) => body.render(article.post.document));
    const resources = new Resources(subject);
    const pictures = new Pictures(subject, resources);
    const text = latexDocument(titleBlockOf(subject), html, lookUp, {
      picture: (url, at) => pictures.fromUrl(url, at),
      drawing: (svg, at) => pictures.fromMarkup(svg, at),
      link: (url, at) => resources.link(url, at),
      warn: subject.losses.warn,
    });
    return { text, assets: pictures.files };
  },
};
