// A formula's TeX for an export. The program that reads it does not count the post's equations, so each carries its number.

/** Those that number their rows. */
const NUMBERING = /(\\(?:begin|end)\s*\{(?:equation|align|alignat|gather|multline))\}/g;
const STRUCTURE = /\\(?:begin|end)\s*\{[^{}]*\}|\\[\s\S]|%.*|[{}]/g;

/** `numbers` has an entry for each row of the formula's table. */
export function withNumbersAsTags(tex: string, numbers: readonly (number | undefined)[]): string {
  const tag = (row: number): string => (numbers[row] === undefined ? "" : ` \\tag{${numbers[row]}} `);
  const open: string[] = [];
  let row = 0;
  const tagged = tex.replace(NUMBERING, "$1*}").replace(STRUCTURE, (token) => {
    const endsRow = open.length === 1 && open[0]?.endsWith("*}") && /^\\(?:\\|end)/.test(token);
    if (/^(?:\{|\\begin)/.test(token)) open.push(token);
    else if (/^(?:\}|\\end)/.test(token)) open.pop();
    return token.startsWith("%") ? "" : (endsRow ? tag(row++) : "") + token;
  });
  // A macro may hide the environment.
  return row === 0 && numbers.length === 1 ? tagged + tag(0) : tagged;
}
