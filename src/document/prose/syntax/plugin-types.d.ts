// Types for the markdown-it plugins that ship none.
declare module "markdown-it-abbr" {
  export default function abbreviations(markdown: import("markdown-it").MarkdownIt): void;
}

declare module "markdown-it-deflist" {
  export default function definitionLists(markdown: import("markdown-it").MarkdownIt): void;
}
