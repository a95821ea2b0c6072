// Compares a value as the author wrote it after `//=>` with the value as Node printed it.

const LEXEME = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|\d+\.\d\w*|[\p{ID_Continue}$]+|\S/gu;

/** White space counts only inside strings and where it separates two words. Quotes may be of any style, and optional around a key. */
function canonical(text: string): string {
  const lexemes = text.match(LEXEME) ?? [];
  const plain = lexemes.map((lexeme, index) => {
    const next = lexemes[index + 1];
    if (lexeme === "," && (next === "]" || next === "}") && !/^[[{,]$/.test(lexemes[index - 1] ?? "")) return "";
    if (lexeme.length < 2 || !/^["'`]/.test(lexeme)) return lexeme;
    const content = lexeme.slice(1, -1).replace(/\\(.)/g, (whole, char: string) => (/["'`]/.test(char) ? char : whole));
    return next === ":" && /^[\w$]+$/.test(content) ? content : JSON.stringify(content);
  });
  return plain.filter(Boolean).join(" ");
}

export const matchesPrinted = (expected: string, actual: string): boolean => canonical(expected) === canonical(actual);
