// All output of the command line. Messages go to standard output; diagnostics and progress go to standard error.
import { debugStack } from "../base/diagnostics/debug.ts";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { formatDiagnostic, type Paint } from "../base/diagnostics/format.ts";

const CODES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 } as const;

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

export class Terminal {
  readonly #isQuiet: boolean;
  readonly #isTerminal = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  #showsProgress = false;

  constructor(isQuiet: boolean) {
    this.#isQuiet = isQuiet;
  }

  /** Left out under `--quiet`. */
  say(text: string): void {
    if (!this.#isQuiet) this.print(text);
  }

  print(text: string): void {
    this.#clearProgress();
    process.stdout.write(`${text}\n`);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    this.#clearProgress();
    const paint: Paint = (style, text) =>
      this.#isTerminal && !process.env.NO_COLOR ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
    for (const diagnostic of diagnostics) {
      process.stderr.write(`${formatDiagnostic(diagnostic, paint)}\n\n`);
      if (diagnostic.cause) debugStack(diagnostic.cause);
    }
  }

  /** Asks until the answer starts one of the choices. Returns nothing when there is no terminal to ask in. */
  async choose(question: string, choices: readonly string[]): Promise<string | undefined> {
    if (!process.stdin.isTTY || !process.stdout.isTTY) return undefined;
    const lines = (await import("node:readline")).createInterface({ input: process.stdin, output: process.stdout });
    lines.setPrompt(`${question} [${choices.join("/")}] `);
    lines.prompt();
    for await (const line of lines) {
      const choice = line.trim() && choices.find((each) => each.startsWith(line.trim().toLowerCase()));
      if (choice) {
        lines.close();
        return choice;
      }
      lines.prompt();
    }
    // Ctrl-C and Ctrl-D end the input, and are no answer.
    return process.exit(130);
  }

  readonly progress = (done: number, total: number): void => {
    if (!this.#isTerminal || this.#isQuiet) return;
    if (done === total) this.#clearProgress();
    else {
      process.stderr.write(`\r\x1b[K${done} of ${count(total, "post")}…`);
      this.#showsProgress = true;
    }
  };

  #clearProgress(): void {
    if (this.#showsProgress) process.stderr.write("\r\x1b[K");
    this.#showsProgress = false;
  }
}
