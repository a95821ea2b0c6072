// Gets the commands out of a shell session, without their prompts and their output.

/** Prompts that nothing else starts a line with: `$`, `❯`, `me@host:~/src$`, `[me@host src]#`, `PS C:\src>`, `C:\>`. */
const PROMPT =
  /^\s*(?:\([\w.-]+\) )?(?:[$❯]|~[^\s$]* ?[$%]|\[?[\w.-]+@[\w.-]+(?:[: ][^\s$#%]*)? ?[$#%]|(?:ba|z)?sh-[\d.]+[$#]|PS(?: [^<>]*)?>)(?: |$)|^[A-Z]:\\[^<>]*> ?/;
/** These also start comments and output, so they count only where a fence is marked as a session and has no other. */
const SHORT_PROMPTS = [/^\s*%(?: |$)/, /^\s*>(?: |$)/, /^\s*#(?: |$)/];
const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?:^|\s)#[^\n]*/gs;

function isUnfinished(command: string, rest: readonly string[]): boolean {
  const marker = /(?<!<)<<-? *["']?([A-Za-z_]\w*)/.exec(command)?.[1];
  const ends = (line: string): boolean => line.replace(/^>/, "").trim() === marker;
  if (command.split("\n").some(ends)) return false;
  if (rest.some(ends)) return true;
  const bare = command.replace(QUOTED, "_");
  const quote = /["']/.exec(bare)?.[0];
  const count = (words: RegExp): number => bare.split(words).length;
  return (
    /(?:\s\\|\||&&|\s[`^])$/.test(bare) ||
    (quote !== undefined && rest.some((line) => line.includes(quote))) ||
    count(/(?:^|[;\n|&])\s*(?:for|while|until|if|case)\s|[({]/) > count(/[;\n]\s*(?:done|fi|esac)\b|[)}]/)
  );
}

/** Undefined unless the text is a session: it opens with a prompt, after any comments, or `isMarked` and it has one. */
export function commandsOf(text: string, isMarked: boolean): string | undefined {
  const lines = text.split("\n");
  const opening = lines.find((line) => !/^\s*(?:#|$)/.test(line)) ?? "";
  const prompt = isMarked
    ? [PROMPT, ...SHORT_PROMPTS].find((each) => lines.some((line) => each.test(line)))
    : [PROMPT].find((each) => each.test(opening) && !/^\s*\$ .* \$$/.test(opening));
  if (!prompt) return undefined;
  const commands: string[] = [];
  for (let at = 0; at < lines.length; ) {
    const line = lines[at++] as string;
    if (!prompt.test(line)) continue;
    let command = line.replace(prompt, "");
    const next = lines.findIndex((later, index) => index >= at && prompt.test(later));
    const end = next < 0 ? lines.length : next;
    while (at < end && isUnfinished(command, lines.slice(at, end)))
      command += `\n${lines[at++]?.replace(/^>{1,2}(?: |$)/, "")}`;
    if (command) commands.push(command);
  }
  return commands.join("\n") || undefined;
}
