// A scanner: a position in a text, which advances by matching sticky regular expressions.

export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

export const sticky = (...alternatives: string[]): RegExp => new RegExp(alternatives.join("|"), "y");

export class Cursor {
  readonly text: string;
  position: number;

  constructor(text: string, position = 0) {
    this.text = text;
    this.position = position;
  }

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    return matchAt(pattern, this.text, this.position);
  }

  /** Moves to the end of the match, which a global pattern may find further on. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.position = match.index + match[0].length;
    return match;
  }

  /** The text before the next match of a global pattern, or all the rest. The cursor moves past the match. */
  takeUntil(pattern: RegExp): string {
    const start = this.position;
    const match = this.take(pattern);
    if (!match) this.position = this.text.length;
    return this.text.slice(start, match?.index);
  }

  /** Reads one line, including its line end. */
  takeLine(): string {
    const start = this.position;
    this.position = this.text.indexOf("\n", start) + 1 || this.text.length;
    return this.text.slice(start, this.position);
  }

  /** Reads one line, and then more lines until `end` matches at the start of one. */
  takeLines(end: RegExp): string {
    let lines = this.takeLine();
    while (!this.isDone && !this.peek(end)) lines += this.takeLine();
    return lines;
  }
}
