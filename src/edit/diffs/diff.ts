import { type ChangedLines, changedLines } from "./diff-lines.ts";

/** Starts count from 1, as in a hunk header: a side without lines starts at the line before. */
export interface Hunk {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  /** Each starts with " ", "+" or "-". */
  lines: string[];
}

const CONTEXT = 3;

/** A patch that `git apply` and `patch -p1` take. Empty when nothing differs. */
export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const hunks = hunksOf(patchLines(before), patchLines(after), CONTEXT);
  if (hunks.length === 0) return Buffer.alloc(0);
  const [from, to] = [quotePath(`a/${path}`), quotePath(`b/${path}`)];
  // The tab tells patch where a name with spaces ends.
  const end = path.includes(" ") ? "\t" : "";
  const header = `diff --git ${from} ${to}\n--- ${from}${end}\n+++ ${to}${end}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(hunks.map(formatHunk).join(""), "latin1")]);
}

/** Hunks for a screen: lines are Python's, and come without their line ends. */
export function textHunks(beforeText: string, afterText: string, context: number = CONTEXT): Hunk[] {
  return hunksOf(sourceLines(beforeText), sourceLines(afterText), context).map((hunk) => ({
    ...hunk,
    lines: hunk.lines.map((line) => line.replace(/\r?\n$|\r$/, "")),
  }));
}

/** Whole-line replacements, in order, as offsets in `beforeText`. */
export function textEdits(beforeText: string, afterText: string): { start: number; end: number; text: string }[] {
  const [before, after] = [sourceLines(beforeText), sourceLines(afterText)];
  const offsets = [0];
  for (const line of before) offsets.push((offsets.at(-1) as number) + line.length);
  return changedLines(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    start: offsets[oldStart] as number,
    end: offsets[oldEnd] as number,
    text: after.slice(newStart, newEnd).join(""),
  }));
}

/** To git and patch only LF ends a line. Latin-1 carries any bytes through a string unchanged. */
function patchLines(bytes: Uint8Array): string[] {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function sourceLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function hunksOf(before: string[], after: string[], context: number): Hunk[] {
  const groups: ChangedLines[][] = [];
  for (const change of changedLines(before, after)) {
    const group = groups.at(-1);
    if (group && change.oldStart - (group.at(-1) as ChangedLines).oldEnd <= 2 * context) group.push(change);
    else groups.push([change]);
  }
  return groups.map((group) => hunkOf(group, before, after, context));
}

function hunkOf(group: ChangedLines[], before: string[], after: string[], context: number): Hunk {
  const [first, last] = [group[0] as ChangedLines, group.at(-1) as ChangedLines];
  const leading = Math.min(context, first.oldStart);
  const trailing = Math.min(context, before.length - last.oldEnd);
  const lines: string[] = [];
  const add = (prefix: string, source: string[], start: number, end: number): void => {
    for (let index = start; index < end; index++) lines.push(prefix + source[index]);
  };
  let shown = first.oldStart - leading;
  for (const change of group) {
    add(" ", before, shown, change.oldStart);
    add("-", before, change.oldStart, change.oldEnd);
    add("+", after, change.newStart, change.newEnd);
    shown = change.oldEnd;
  }
  add(" ", before, shown, shown + trailing);
  const oldLines = leading + last.oldEnd - first.oldStart + trailing;
  const newLines = leading + last.newEnd - first.newStart + trailing;
  return {
    oldStart: first.oldStart - leading + (oldLines > 0 ? 1 : 0),
    oldLines,
    newStart: first.newStart - leading + (newLines > 0 ? 1 : 0),
    newLines,
    lines,
  };
}

function formatHunk({ oldStart, oldLines, newStart, newLines, lines }: Hunk): string {
  const range = (start: number, count: number): string => (count === 1 ? `${start}` : `${start},${count}`);
  const body = lines.map((line) => (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`));
  return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${body.join("")}`;
}

/** Git's C-style quoting, where it is needed. Accents stay readable: both tools take them as they are. */
function quotePath(path: string): string {
  const escaped = path.replace(/["\\\p{Cc}]/gu, (character) =>
    character === '"' || character === "\\"
      ? `\\${character}`
      : [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(""),
  );
  return escaped === path ? path : `"${escaped}"`;
}
