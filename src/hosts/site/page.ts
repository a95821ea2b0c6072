// What an adapter gives for a page, and what it gets back. Both are plain JSON.

export interface HostFence {
  /** What follows the opening backticks. */
  readonly info: string;
  /** Without the line feed that ends its last line. */
  readonly code: string;
  /** Of its opening line as the host counts, from 0. It only tells equal fences apart. */
  readonly line?: number;
  /** The same for all fences of one `::: code-group`. */
  readonly group?: number;
  /** What the site's `rewrite` made of it. */
  readonly rewritten?: { readonly info: string; readonly code: string };
}

/** A span of inline code, without its backticks. */
export interface HostInline {
  readonly code: string;
  /** How many of the page's `fences` come before it. */
  readonly after: number;
}

export interface Page {
  /** Absolute. */
  readonly path: string;
  /** Tells apart the pages that a host makes from one file, such as a post and its excerpt. */
  readonly variant?: string;
  /** With its front matter. By default it is read from `path`. */
  readonly text?: string;
  /** Those that tsblog takes, in order. */
  readonly fences: readonly HostFence[];
  readonly inlines: readonly HostInline[];
  /** The files that the host has pasted into the page, which may hold some of its fences. */
  readonly pasted?: readonly string[];
}

/** What a page is known and cached by. */
export const idOf = ({ path, variant }: Pick<Page, "path" | "variant">): string =>
  variant ? `${path}#${variant}` : path;

export interface Rendered {
  /** The HTML for each fence. It is empty for one that shows nothing. */
  readonly fences: readonly string[];
  readonly inlines: readonly string[];
  /** The value of `data-tsb-page` on the element around each of those. It leads to the tooltips. */
  readonly url: string;
  /** The reader's files that the page needs besides site.css and site.js. */
  readonly needs: readonly string[];
}

/**
 * Gives the first fence of a group the HTML of all. The reader's script then puts the group's tabs inside that fence's
 * element, where no framework minds. The last child keeps them there for a group of one.
 */
export function withGroupsJoined(html: readonly string[], fences: readonly HostFence[]): string[] {
  return fences.map(({ group }, index) => {
    if (group === undefined) return html[index] ?? "";
    const members = html.filter((_, at) => fences[at]?.group === group);
    return fences[index - 1]?.group === group ? "" : `${members.join("")}<span hidden></span>`;
  });
}
