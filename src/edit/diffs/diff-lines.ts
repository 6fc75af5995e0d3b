import { diffArrays } from "diff";

/** Old lines that give way to new ones, as half-open ranges counted from 0. Either may be empty. */
export interface ChangedLines {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** A line that is still to be paired. */
interface Line {
  text: string;
  index: number;
}

/** Myers's algorithm is quadratic in the number of edits, so past this many the work is split up. */
const MAX_EDITS = 300;

export function changedLines(before: string[], after: string[]): ChangedLines[] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const middle = (lines: string[]): Line[] =>
    lines.slice(head, lines.length - tail).map((text, offset) => ({ text, index: head + offset }));

  const changes: ChangedLines[] = [];
  let [oldStart, newStart] = [head, head];
  const keep = (oldEnd: number, newEnd: number): void => {
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  pairLines(middle(before), middle(after), keep);
  keep(before.length - tail, after.length - tail);
  return changes;
}

/** Calls `keep` in order for each line that both sides share. */
function pairLines(oldLines: Line[], newLines: Line[], keep: (oldIndex: number, newIndex: number) => void): void {
  // A line on one side only can pair with nothing. Most of a codemod's edits are such, and so cost nothing.
  const before = alsoIn(oldLines, newLines);
  const after = alsoIn(newLines, before);
  if (before.length === 0) return;
  const texts = (lines: Line[]): string[] => lines.map((line) => line.text);
  const parts = diffArrays(texts(before), texts(after), { maxEditLength: MAX_EDITS });
  if (parts === undefined) {
    const [oldCut, newCut] = cutPoint(before, after);
    pairLines(before.slice(0, oldCut), after.slice(0, newCut), keep);
    pairLines(before.slice(oldCut), after.slice(newCut), keep);
    return;
  }
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) keep((before[oldAt++] as Line).index, (after[newAt++] as Line).index);
  }
}

function alsoIn(lines: Line[], others: Line[]): Line[] {
  const texts = new Set(others.map((line) => line.text));
  return lines.filter((line) => texts.has(line.text));
}

/**
 * Where to halve both sides: at a line that each has once, near the middle of both, or else at the middles.
 * Any cut gives a right diff; a poor one only makes it longer.
 */
function cutPoint(before: Line[], after: Line[]): [number, number] {
  const inAfter = solePositions(after);
  let best: [number, number] = [before.length >> 1, after.length >> 1];
  let least = 0.4;
  for (const [text, oldAt] of solePositions(before)) {
    const newAt = inAfter.get(text) ?? -1;
    const offCentre = Math.max(Math.abs(oldAt / before.length - 0.5), Math.abs(newAt / after.length - 0.5));
    if (offCentre < least) [best, least] = [[oldAt, newAt], offCentre];
  }
  return best;
}

/** -1 for a text that comes more than once. */
function solePositions(lines: Line[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [position, { text }] of lines.entries()) positions.set(text, positions.has(text) ? -1 : position);
  return positions;
}
