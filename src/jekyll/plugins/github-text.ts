// jemoji and jekyll-mentions, which turn `:tada:` into a picture and `@name` into a link in finished pages.
import { escapeAttribute } from "../../base/text/escape.ts";
import { type Entry, isHtml } from "../model/entry.ts";
import type { Settings } from "../model/settings.ts";
import { field, toText } from "../ruby/values.ts";

const NO_EMOJI_INSIDE = new Set(["head", "pre", "code", "tt", "script", "style"]);
const NO_MENTIONS_INSIDE = new Set(["head", "pre", "code", "a", "script", "style"]);
const MENTION = /(?<!\w)@(\w[\w-]*)(?![\w/-])(?=\.+(?:\W|$)|[^.]|$)/g;
const GITHUB_ONLY_EMOJI = new Set("atom bowtie electron neckbeard octocat shipit trollface".split(" "));

export async function withEmojiAndMentions(page: string, entry: Entry, { plugins, config }: Settings): Promise<string> {
  if (!isHtml(entry)) return page;
  let html = page;
  if (plugins.has("jemoji") && /:[\w+-]+:/.test(html)) {
    const { nameToEmoji } = await import("gemoji");
    const folder = toText(field(config.emoji, "src")) || "https://github.githubassets.com/images/icons";
    const picture = (code: string, name: string): string => {
      const emoji = Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
      if (!emoji && !GITHUB_ONLY_EMOJI.has(name)) return code;
      const src = escapeAttribute(`${folder.replace(/\/$/, "")}/emoji/${emoji ? fileNameOf(emoji) : name}.png`);
      return `<img class="emoji" title="${code}" alt="${code}" src="${src}" height="20" width="20">`;
    };
    html = await replaceText(html, NO_EMOJI_INSIDE, (text) => text.replace(/:([\w+-]+):/g, picture));
  }
  const setting = entry.data["jekyll-mentions"] ?? config["jekyll-mentions"];
  if (plugins.has("jekyll-mentions") && setting !== false && html.includes("@")) {
    const base = toText(typeof setting === "string" ? setting : field(setting, "base_url")) || "https://github.com";
    const link = (mention: string, user: string): string =>
      `<a href="${escapeAttribute(base.replace(/(?<![/~])$/, "/"))}${user}" class="user-mention">${mention}</a>`;
    html = await replaceText(html, NO_MENTIONS_INSIDE, (text) => text.replace(MENTION, link));
  }
  return html;
}

/** GitHub names a picture by its code points, without joiners and variation selectors. */
function fileNameOf(emoji: string): string {
  const points = [...emoji].map((character) => (character.codePointAt(0) ?? 0).toString(16).padStart(4, "0"));
  return `unicode/${points.filter((point) => point !== "200d" && point !== "fe0f").join("-")}`;
}

/** Changes the text outside tags and the `skipped` elements, and keeps every other byte. */
async function replaceText(
  html: string,
  skipped: ReadonlySet<string>,
  change: (text: string) => string,
): Promise<string> {
  const { Parser } = await import("htmlparser2");
  let result = "";
  let position = 0;
  let depth = 0;
  const parser = new Parser(
    {
      onopentagname(name) {
        if (skipped.has(name)) depth++;
      },
      onclosetag(name) {
        if (skipped.has(name)) depth--;
      },
      ontext(text) {
        if (depth > 0) return;
        const start = parser.endIndex + 1 - text.length;
        result += html.slice(position, start) + change(text);
        position = start + text.length;
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
  return result + html.slice(position);
}
