// Tokens for code in any language. Shiki takes most of a second to start, so it loads only when it is needed.
import { lexTypeScript } from "./lexer.ts";
import type { Token } from "./token.ts";

const LEXED = new Set(["ts", "typescript", "mts", "cts", "js", "javascript", "mjs", "cjs"]);
const PLAIN = new Set(["", "text", "txt", "plain", "plaintext", "none", "ansi", "output"]);

/** Returns undefined for an unknown language. */
export async function highlight(code: string, language: string): Promise<Token[] | undefined> {
  const name = language.toLowerCase();
  if (PLAIN.has(name)) return [];
  if (LEXED.has(name)) return lexTypeScript(code);
  const { tokenizeWithShiki } = await import("./shiki.ts");
  return tokenizeWithShiki(code, name);
}
