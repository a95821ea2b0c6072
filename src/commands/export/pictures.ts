// The images of a LaTeX document, as files beside it in the formats that pdflatex reads.

import { spawnSync } from "node:child_process";
import { digest } from "../../base/text/digest.ts";
import type { Span } from "../../base/text/spans.ts";
import { svgForPaper } from "../../formats/diagrams/page-svg.ts";
import type { Picture } from "../../formats/latex/context.ts";
import type { ExportedPost } from "./exported-post.ts";
import { rasterOf } from "./raster.ts";
import type { Resources } from "./resources.ts";

interface Unusable {
  readonly reason: string;
  readonly remedy: string;
}

/** TeX stumbles over spaces, quotes and more in a file's name. */
export const imageFolderOf = ({ name }: ExportedPost): string =>
  `${name.replace(/[^A-Za-z\d]+/g, "-").replace(/^-|-$/g, "") || "post"}-images`;

export class Pictures {
  /** By their paths from the document's folder. */
  readonly files = new Map<string, Uint8Array>();
  readonly #folder: string;
  readonly #resources: Resources;

  constructor(post: ExportedPost, resources: Resources) {
    this.#folder = imageFolderOf(post);
    this.#resources = resources;
  }

  /** `fromUrl` and `fromMarkup` report a warning when they return undefined. */
  fromUrl(url: string, at?: Span): Picture | undefined {
    const found = this.#resources.read(url, at);
    if (!found) return undefined;
    const made = found.type === "image/svg+xml" ? this.#vector(found.bytes) : this.#raster(found.bytes);
    return "reason" in made ? this.#resources.lose(url, made.reason, made.remedy, at) : made;
  }

  fromMarkup(svg: string, at?: Span): Picture | undefined {
    const made = this.#vector(Buffer.from(withNamespaces(svg)));
    if (!("reason" in made)) return made;
    const message = `This drawing ${made.reason}, so a substitute takes its place.`;
    this.#resources.warn({ message, remedy: made.remedy, at, clues: [svg, svg.slice(0, 60), "<svg"] });
    return undefined;
  }

  #raster(bytes: Buffer): Picture | Unusable {
    const raster = rasterOf(bytes);
    if (raster) return { file: this.#keep(bytes, bytes, raster.extension), pixels: raster.width };
    return {
      reason: "is not an image that pdflatex can read",
      remedy: "Save it as a PNG or a JPEG of at most 16,000 pixels a side.",
    };
  }

  #vector(svg: Buffer): Picture | Unusable {
    // Given on standard input, a drawing can load no file. The fixed date keeps the bytes the same from run to run.
    const { status, stdout, error } = spawnSync("rsvg-convert", ["--format=pdf"], {
      input: svg,
      env: { ...process.env, SOURCE_DATE_EPOCH: "0" },
      maxBuffer: 256 * 1024 * 1024,
      timeout: 60_000,
    });
    if (status === 0 && !isOversized(stdout)) return { file: this.#keep(svg, stdout, "pdf") };
    return (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT"
      ? {
          reason: "is SVG, which pdflatex cannot read",
          remedy: "Install rsvg-convert, which is part of librsvg, or use a PNG.",
        }
      : {
          reason: "is SVG that could not be made into a PDF",
          remedy: "Check that it is well-formed XML with a modest size, or use a PNG.",
        };
  }

  #keep(original: Buffer, bytes: Buffer, extension: string): string {
    const file = `${this.#folder}/${digest(original)}.${extension}`;
    this.files.set(file, bytes);
    return file;
  }
}

/** TeX has no length beyond 16,383 points. */
function isOversized(pdf: Buffer): boolean {
  const sides = /\/MediaBox\s*\[([^\]]*)\]/.exec(pdf.toString("latin1"))?.[1]?.trim().split(/\s+/) ?? [];
  return sides.some((side) => Number(side) > 16_000);
}

/** Inside HTML a drawing needs no namespaces, and may use an entity or a CSS variable that librsvg lacks. */
export function withNamespaces(svg: string): string {
  const opening = svg.slice(0, svg.indexOf(">"));
  const namespaces =
    (/\sxmlns=/.test(opening) ? "" : ' xmlns="http://www.w3.org/2000/svg"') +
    (/\sxmlns:xlink=/.test(opening) ? "" : ' xmlns:xlink="http://www.w3.org/1999/xlink"');
  return (svg.includes("light-dark(") ? svgForPaper(svg) : svg)
    .replace(/^<svg/i, `<svg${namespaces}`)
    .replaceAll("&nbsp;", "&#160;")
    .replace(/var\(--[\w-]+,\s*([^()]+)\)/g, "$1");
}
