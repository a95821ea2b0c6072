// Curly quotes, dashes, ellipses and guillemets.
import { documentOf, type SpanRule, simpleRule } from "./rule.ts";

const SYMBOLS: Readonly<Record<string, string>> = {
  ...{ "---": "—", "--": "–", "...": "…", "\\<<": "<<", "\\>>": ">>" },
  ...{ "<< ": "«\u00a0", " >>": "\u00a0»", "<<": "«", ">>": "»" },
};

export const symbol = simpleRule(/---?|\.\.\.|\\<<|\\>>|<< ?| ?>>/y, ([written]) => ["text", SYMBOLS[written] ?? ""]);

/** With no plain text before it, only what follows a quote can tell which way it faces. */
function opensAlone(ahead: string): boolean {
  if (/^.[_*]{1,2}\S|^(?:"'|'")\w/.test(ahead)) return true;
  return !/^.(?:[!-%'-/:-@[-`{-~](?!\.\.)(?![\p{L}\p{N}_])|[ \t-\r]|s(?![\p{L}\p{N}_])|$)|^'\d\ds/u.test(ahead);
}

export const quote: SpanRule = (state, isSilent) => {
  const { src, pos, pending } = state;
  if (src[pos] !== '"' && src[pos] !== "'") return false;
  const ahead = src.slice(pos, pos + 5);
  const before = /[`[]/.test(pending.slice(-1)) ? "" : pending.slice(-1);
  const isAfterSpace = /[ \t-\r]/.test(before);
  const opens = isAfterSpace ? !/^'\d\ds/.test(ahead) : before ? "{(-".includes(before) : opensAlone(ahead);
  const isPair = (isAfterSpace || !before) && /^(?:"'|'")\w/.test(ahead);
  const marks = ahead.slice(0, isPair ? 2 : 1);
  state.pos += marks.length;
  for (const mark of isSilent ? "" : marks) {
    const entity = documentOf(state).options.quotes[(mark === '"' ? 2 : 0) + (opens ? 0 : 1)] ?? mark;
    state.push("text", "", 0).content = state.md.utils.unescapeAll(entity);
  }
  return true;
};
