// Merges two sets of changes to one text, line by line.
import { diffArrays } from "diff";

/** Replaces the original's lines from `start` up to `end`. An insertion has no length. */
interface Edit {
  readonly start: number;
  end: number;
  readonly lines: string[];
  readonly isYours: boolean;
}

export interface Merged {
  /** With markers like git's around each conflict. */
  readonly text: string;
  readonly conflicts: number;
}

export const CONFLICT_MARKER = /^(?:<{7}|\|{7}|>{7}) /m;

const linesOf = (text: string): string[] =>
  text.match(/[^\n]*\n|[^\n]+/g)?.map((line) => line.replace(/\n?$/, "\n")) ?? [];

function editsOf(original: string[], changed: string[], isYours: boolean): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  let open: Edit | undefined;
  for (const { added, removed, value } of diffArrays(original, changed)) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { start: at, end: at, lines: [], isYours };
      edits.push(open);
    }
    if (added) open?.lines.push(...value);
    else at += value.length;
    if (open) open.end = at;
  }
  return edits;
}

/** Unlike in git, edits that only touch do not conflict: in a template, neighbouring lines are seldom related. */
function overlappingGroups(edits: Edit[]): Edit[][] {
  const groups: Edit[][] = [];
  let [start, end] = [-1, -1];
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < end || (edit.end === start && start === end)) groups.at(-1)?.push(edit);
    else {
      groups.push([edit]);
      start = edit.start;
    }
    end = Math.max(end, edit.end);
  }
  return groups;
}

export function merge(original: string, yours: string, newer: string): Merged {
  const lines = linesOf(original);
  const edits = [...editsOf(lines, linesOf(yours), true), ...editsOf(lines, linesOf(newer), false)];
  const between = (from: number, to?: number): string => lines.slice(from, to).join("");
  let [text, at, conflicts] = ["", 0, 0];
  for (const group of overlappingGroups(edits)) {
    const start = Math.min(...group.map((edit) => edit.start));
    const end = Math.max(...group.map((edit) => edit.end));
    const versionOf = (isYours: boolean): string => {
      let [version, from] = ["", start];
      for (const edit of group.filter((each) => each.isYours === isYours)) {
        version += between(from, edit.start) + edit.lines.join("");
        from = edit.end;
      }
      return version + between(from, end);
    };
    const [before, mine, theirs] = [between(start, end), versionOf(true), versionOf(false)];
    text += between(at, start);
    at = end;
    if (mine === before || mine === theirs) text += theirs;
    else if (theirs === before) text += mine;
    else if (start === end) text += bothInsertions(mine, theirs);
    else {
      text += `<<<<<<< yours\n${mine}||||||| before\n${before}=======\n${theirs}>>>>>>> newer\n`;
      conflicts++;
    }
  }
  return { text: text + between(at), conflicts };
}

/** Yours comes last, where it wins in a stylesheet. */
function bothInsertions(mine: string, theirs: string): string {
  if (`\n${mine}`.includes(`\n${theirs}`)) return mine;
  return theirs + mine;
}
