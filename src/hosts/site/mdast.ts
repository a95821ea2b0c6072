// Finds a page's code in a Markdown syntax tree, and makes the nodes that take its place.

import type { CodeOptions } from "../../engine/model/options.ts";
import type { HostFence, HostInline } from "./page.ts";
import { takesFence, takesInline } from "./page-options.ts";

/** The little that is used of mdast's nodes. */
export interface MdNode {
  readonly type: string;
  readonly value?: string;
  readonly name?: string | null;
  readonly lang?: string | null;
  readonly meta?: string | null;
  readonly children?: readonly MdNode[];
  readonly attributes?: unknown;
  readonly position?: { readonly start: { readonly line: number } };
}

export interface Place {
  readonly node: MdNode;
  readonly parent: MdNode;
}

export interface FoundCode {
  readonly fences: (Place & { readonly fence: HostFence })[];
  readonly inlines: (Place & { readonly inline: HostInline })[];
  /** The paragraphs that open and close code groups. */
  readonly dropped: Place[];
}

const fenceOf = ({ lang, meta, value = "", position }: MdNode): HostFence => ({
  info: [lang, meta].filter(Boolean).join(" "),
  code: value.replaceAll("\r\n", "\n"),
  line: position && position.start.line - 1,
});

const lineOf = (node?: MdNode): string =>
  node?.type === "paragraph" && node.children?.length === 1 ? (node.children[0]?.value ?? "") : "";

export function findCode(root: MdNode, options: CodeOptions): FoundCode {
  const found: FoundCode = { fences: [], inlines: [], dropped: [] };
  let groups = 0;
  /** All the fences of a group are taken, or none. */
  const takeGroup = (nodes: readonly MdNode[], parent: MdNode): boolean => {
    const fences = nodes.map((node) => ({ node, parent, fence: { ...fenceOf(node), group: groups } }));
    const isTaken =
      nodes.every(({ type }) => type === "code") && fences.some(({ fence }) => takesFence(fence, options));
    if (isTaken) found.fences.push(...fences);
    groups++;
    return isTaken;
  };
  const visit = (parent: MdNode): void => {
    const children = parent.children ?? [];
    for (let index = 0; index < children.length; index++) {
      const node = children[index] as MdNode;
      const opensGroup = /^:{3,}\s*code-group\s*$/.test(lineOf(node));
      const end = opensGroup ? children.findIndex((each, at) => at > index && /^:{3,}\s*$/.test(lineOf(each))) : -1;
      if (end > 0 && takeGroup(children.slice(index + 1, end), parent)) {
        found.dropped.push({ node, parent }, { node: children[end] as MdNode, parent });
        index = end;
      } else if (node.type === "containerDirective" && node.name === "code-group") {
        if (!takeGroup(node.children ?? [], node)) visit(node);
      } else if (node.type === "code") {
        if (takesFence(fenceOf(node), options)) found.fences.push({ node, parent, fence: fenceOf(node) });
      } else if (node.type === "inlineCode") {
        const inline = { code: node.value ?? "", after: found.fences.length };
        if (takesInline(inline.code, options)) found.inlines.push({ node, parent, inline });
      } else visit(node);
    }
  };
  visit(root);
  return found;
}

export const codeOf = ({ fences, inlines }: FoundCode): { fences: HostFence[]; inlines: HostInline[] } => ({
  fences: fences.map(({ fence }) => fence),
  inlines: inlines.map(({ inline }) => inline),
});

export const jsxElement = (name: string, attributes: Readonly<Record<string, unknown>>, isInline = false): MdNode => ({
  type: isInline ? "mdxJsxTextElement" : "mdxJsxFlowElement",
  name,
  attributes: Object.entries(attributes).map(([key, value]) => ({ type: "mdxJsxAttribute", name: key, value })),
  children: [],
});

/** Puts nodes in the place of one, in a tree that may be changed. */
export function splice({ node, parent }: Place, nodes: readonly MdNode[]): void {
  const children = parent.children as MdNode[];
  children.splice(children.indexOf(node), 1, ...nodes);
}
