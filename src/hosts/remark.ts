// `tsblog/remark`: a plugin for MDX, and for Markdown in any pipeline of unified.

import { basename, resolve } from "node:path";
import { readText } from "../base/files/read-text.ts";
import { isFile } from "../base/files/stats.ts";
import { digest } from "../base/text/digest.ts";
import { type Framework, frameworkOf, type RemarkOptions } from "./mdx/framework.ts";
import { type Job, packJob } from "./mdx/job.ts";
import { importNode, literal, member, type Syntax, slotNode, tagNode } from "./mdx/nodes.ts";
import { publishPage, seedStaticFolder, siteOf } from "./mdx/render.ts";
import { replacementsIn } from "./site/as-html.ts";
import { codeOf, type FoundCode, findCode, type MdNode, splice } from "./site/mdast.ts";
import { idOf } from "./site/page.ts";
import { tagsFor } from "./site/reader-files.ts";
import { rewriteFences } from "./site/rewrite.ts";

export type { RemarkOptions };

interface Processor {
  readonly attachers?: readonly (readonly [{ readonly name: string }, ...unknown[]])[];
}

interface SourceFile {
  readonly path?: string;
  readonly value?: unknown;
}

const LOADER = "tsblog/remark-loader";
const IMPORTED = "_tsblogPage";

seedStaticFolder(process.cwd());

export default function tsblog(
  this: unknown,
  { base, publicDir, root, ...options }: RemarkOptions = {},
): (tree: object, file: SourceFile) => Promise<void> {
  const framework = frameworkOf({ base, publicDir, root });
  const site = siteOf(framework, options);
  const isMdx = (this as Processor | undefined)?.attachers?.some(([{ name }]) => /recma/i.test(name));
  return async (given, file) => {
    const tree = given as MdNode;
    const path = resolve(framework.root, file.path ?? "page.mdx");
    const source = String(file.value ?? "").replaceAll("\r\n", "\n");
    const onDisk = file.path && isFile(path) ? readText(path) : undefined;
    // The file on the disk has the front matter, which a host may have taken off.
    const text = source.startsWith("---") ? source : (onDisk ?? source);
    const variant = file.path ? variantOf(source, onDisk ?? source) : digest(source);
    const id = idOf({ path, variant });
    if (!isMdx) {
      for (const each of await replacementsIn(tree, site, { path, text, variant }))
        splice(each, each.html ? [{ type: "html", value: each.html }] : []);
      return void publishPage(site, id, framework);
    }
    const pageOptions = site.optionsOf(path, text);
    const found = pageOptions && findCode(tree, pageOptions);
    if (!found || found.fences.length + found.inlines.length === 0) return site.forget(id);
    const page = { path, variant, ...codeOf(found) };
    const children = tree.children as MdNode[];
    if (framework.bundler && onDisk !== undefined) {
      const { rewrite, ...data } = options;
      const fences = await rewriteFences(page, rewrite, () => {});
      replace(found, (part, index) => member(IMPORTED, part, ...(index === undefined ? [] : [index])));
      children.push(
        loaderImport({ page: { ...page, fences }, source: digest(onDisk), framework, options: data }, framework),
      );
      return void children.push(...tagsFor(site.base, []).map(tagNode));
    }
    const rendered = await site.render({ ...page, text });
    publishPage(site, id, framework);
    replace(found, (part, index = 0) => literal(part === "url" ? rendered.url : (rendered[part][index] ?? "")));
    children.push(...tagsFor(site.base, rendered.needs).map(tagNode));
  };
}

/** Docusaurus also compiles the top of a blog post by itself, for the list of posts. */
function variantOf(source: string, whole: string): string | undefined {
  const marksIn = (text: string): number => text.replace(/^---\n[\s\S]*?\n---/, "").replace(/[^`~]/g, "").length;
  return marksIn(source) === marksIn(whole) ? undefined : String(marksIn(source));
}

type SyntaxOf = (part: "url" | "fences" | "inlines", index?: number) => Syntax;

function replace({ fences, inlines, dropped }: FoundCode, syntaxOf: SyntaxOf): void {
  for (const [index, place] of fences.entries())
    splice(place, [slotNode(syntaxOf("fences", index), syntaxOf("url"), false)]);
  for (const [index, place] of inlines.entries())
    splice(place, [slotNode(syntaxOf("inlines", index), syntaxOf("url"), true)]);
  for (const place of dropped) splice(place, []);
}

/**
 * A bundler caches a page by its source, and only a loader can tell it what else the page depends on. So the page
 * imports its HTML from itself, through tsblog's loader.
 */
function loaderImport(job: Job, { bundler }: Framework): MdNode {
  const options = JSON.stringify({ job: packJob(job) });
  // Turbopack tells modules apart by their queries, but not by their loaders' options.
  const own = `./${basename(job.page.path)}?${digest(options)}`;
  return bundler === "turbopack"
    ? importNode(IMPORTED, own, { turbopackLoader: LOADER, turbopackLoaderOptions: options, turbopackAs: "*.js" })
    : importNode(IMPORTED, `!!${LOADER}?${options}!${own}`);
}
