// Compares a value as the author wrote it after `//=>` with the value as Node printed it.

const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|\d+\.\d\w*|[\p{ID_Continue}$]+|\S/gu;

/** White space counts only inside strings and where it separates two words. Quotes may be of any style, and optional around a key. */
function canonical(text: string): string {
  const pieces = text.match(PIECE) ?? [];
  const plain = pieces.map((piece, index) => {
    const next = pieces[index + 1];
    if (piece === "," && (next === "]" || next === "}") && !/^[[{,]$/.test(pieces[index - 1] ?? "")) return "";
    if (piece.length < 2 || !/^["'`]/.test(piece)) return piece;
    const content = piece.slice(1, -1).replace(/\\(.)/g, (whole, char: string) => (/["'`]/.test(char) ? char : whole));
    return next === ":" && /^[\w$]+$/.test(content) ? content : JSON.stringify(content);
  });
  return plain.filter(Boolean).join(" ");
}

export const matchesPrinted = (expected: string, actual: string): boolean => canonical(expected) === canonical(actual);
