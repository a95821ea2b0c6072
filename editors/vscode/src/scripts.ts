// Gives a script that is a post a language of its own. The editor's TypeScript then leaves it to tsblog, and so neither
// repeats an error nor reports one that the post shows on purpose.

import { languages, type TextDocument } from "vscode";

const AS_POST = new Map([
  ["typescript", "tsblog-ts"],
  ["typescriptreact", "tsblog-tsx"],
]);
const AS_HELPER = new Map([...AS_POST].map(([plain, post]) => [post, plain]));

export async function setLanguage(document: TextDocument, isPost: boolean): Promise<void> {
  const language = (isPost ? AS_POST : AS_HELPER).get(document.languageId);
  if (language && !document.isClosed) await languages.setTextDocumentLanguage(document, language);
}
