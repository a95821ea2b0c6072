// The Twoslash stack as its docs set it up, with a light and a dark theme.
import shiki from "@shikijs/markdown-it";
import { transformerTwoslash } from "@shikijs/twoslash";

export default async function configure(eleventy) {
  const plugin = await shiki({
    themes: { light: "github-light", dark: "github-dark" },
    langs: ["ts"],
    transformers: [transformerTwoslash({ explicitTrigger: true })],
  });
  eleventy.amendLibrary("md", (markdown) => markdown.use(plugin));
  return { markdownTemplateEngine: false };
}
