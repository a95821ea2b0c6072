// jekyll-avatar and jekyll-octicons: the tags for a user's picture and for GitHub's icons.
import { emptyElement } from "./markup.ts";

/** `lookUp` gives the value of the variable in `user=name`. */
export function avatar(markup: string, lookUp: (variable: string) => string): string {
  const variable = /\buser=([\w.]+)/.exec(markup)?.[1];
  const user = variable ? lookUp(variable) || variable : (markup.trim().split(/\s/)[0] ?? "").replace(/^@/, "");
  const size = Number(/\bsize=(\d+)/i.exec(markup)?.[1] ?? 40);
  const url = (scale: number): string =>
    `https://avatars.githubusercontent.com/${encodeURIComponent(user)}?v=3&s=${size * scale}`;
  return emptyElement("img", {
    class: size < 48 ? "avatar avatar-small" : "avatar",
    alt: user,
    width: size,
    height: size,
    src: url(1),
    srcset: [1, 2, 3, 4].map((scale) => `${url(scale)} ${scale}x`).join(", "),
  });
}

/** A ring of the icon's size stands in for its shape, since the icon set is too large to ship for a preview. */
export function octicon(markup: string): string {
  const name = /[\w-]+/.exec(markup)?.[0] ?? "";
  const size = /\b(?:height|width):\s*["']?(\d+)/.exec(markup)?.[1] ?? 16;
  const ring = '<circle cx="8" cy="8" r="6" fill="none" stroke="currentColor" stroke-width="1.5"/>';
  return `<svg class="octicon octicon-${name}" viewBox="0 0 16 16" width="${size}" height="${size}" aria-hidden="true">${ring}</svg>`;
}
