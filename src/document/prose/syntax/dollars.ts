// Tells a formula between single dollars from the other dollars in prose: prices, `click$`, `$HOME` and `${name}`.

/** No space just inside either dollar, and no code span. An opening dollar is never followed by closing punctuation or `{name}`. */
const FORMULA = /\$(?![\s$),.;:"'/\]]|\{[\w.]+\})((?:\\[\s\S]|[^\\$`])+)(?<![\s(])\$/y;
/** After a closing dollar, these show that it really opens a price or a variable. `$n$th` is still math. */
const OPENS_ANOTHER = /^(?:[\d${]|\(\w\w|(?!(?:th|st|nd|rd|s)\b)[a-z_])/i;
const COMMANDS_AND_GROUPS = /\\[a-z]+|\{[^{}]*\}/gi;
/** A price and a word, two words in a row, or a word and then a name such as `click$`. */
const SENTENCE =
  /^\d[\d,.]*[kmb]?\W*\s(?:\p{L}{3}|(?:a|at|in|is|of|on|or|to|vs)\s)|\p{L}{3}[,.]?\s+\p{L}{3}|\p{L}{2}[,.]?\s+\p{L}{3,}$/iu;

/** Returns the TeX of the formula that opens at `start` and ends by `end`, if there is one. */
export function dollarMathAt(text: string, start: number, end: number): string | undefined {
  if (/[\w$]/.test(text.charAt(start - 1))) return undefined;
  FORMULA.lastIndex = start;
  const tex = FORMULA.exec(text)?.[1];
  const after = FORMULA.lastIndex;
  if (!tex || after > end || OPENS_ANOTHER.test(text.slice(after, after + 4))) return undefined;
  return tex.includes("\\") || !SENTENCE.test(tex.replace(COMMANDS_AND_GROUPS, "#")) ? tex : undefined;
}

/** Whether it has a TeX command, a script or an operator, or is one letter or a function of one. */
export const isPlainlyMath = (tex: string): boolean =>
  /\\[a-z{]|\^|_[{\d]|\b[a-z]_|[\w)] ?[=<>+*] ?[\w(-]|^[a-z](?:\(.+\))?$/i.test(tex);
