// The forms that a post can be exported to. Each starts from the post's HTML, with its Liquid worked out.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { readerFile } from "../blog/output/reader-files.ts";
import { packagePath } from "../files/package-files.ts";
import { latexDocument } from "../render/latex/document.ts";
import { setAside } from "../render/latex/set-aside.ts";
import { pageBody, pageDocument } from "../render/page/page.ts";
import { deckBody, deckDocument } from "../render/slides/deck.ts";
import { embedResources } from "./embed.ts";
import { resolvedHtml } from "./liquid.ts";
import { Pictures } from "./pictures.ts";
import { Resources } from "./resources.ts";
import { type Subject, titleBlockOf } from "./subject.ts";

export type Format = "html" | "latex" | "slides";

export const isFormat = (word: unknown): word is Format => typeof word === "string" && Object.hasOwn(FORMATS, word);

interface Form {
  /** Ends the output's name unless the author gives one. */
  readonly ending: string;
  make(subject: Subject): Promise<{ text: string; assets: ReadonlyMap<string, Uint8Array> }>;
}

const shipped = (path: string): string => readFileSync(packagePath(path), "utf8");

/** A deck holds a copy of reveal.js, so it must hold its licence too. */
function revealLicence(): string {
  const licence = new URL("../LICENSE", pathToFileURL(createRequire(import.meta.url).resolve("reveal.js")));
  return `/*! reveal.js\n${readFileSync(licence, "utf8")}*/\n`;
}

export const FORMATS: Readonly<Record<Format, Form>> = {
  html: {
    ending: ".html",
    async make(subject) {
      const html = embedResources(await resolvedHtml(subject, pageBody), new Resources(subject));
      const styles = [shipped("public/style.css"), readerFile("tsblog.css"), shipped("dist/browser/export/page.css")];
      const text = pageDocument(titleBlockOf(subject), html, { styles, scripts: [readerFile("tsblog.js")] });
      return { text, assets: new Map() };
    },
  },
  slides: {
    ending: ".slides.html",
    async make(subject) {
      const html = embedResources(await resolvedHtml(subject, deckBody), new Resources(subject));
      const styles = [readerFile("tsblog.css"), shipped("dist/browser/export/deck.css")];
      const scripts = [readerFile("tsblog.js"), revealLicence() + shipped("dist/browser/export/deck.js")];
      return { text: deckDocument(titleBlockOf(subject), html, { styles, scripts }), assets: new Map() };
    },
  },
  latex: {
    ending: ".tex",
    async make(subject) {
      const { article, aside } = setAside(subject.article);
      const html = await resolvedHtml({ ...subject, article }, (body) => body.render(article.post.document));
      const resources = new Resources(subject);
      const pictures = new Pictures(subject, resources);
      const text = latexDocument(titleBlockOf(subject), html, aside, {
        picture: (url) => pictures.fromUrl(url),
        drawing: (svg) => pictures.fromMarkup(svg),
        link: (url) => resources.link(url),
        warn: subject.losses.warn,
      });
      return { text, assets: pictures.files };
    },
  },
};
