import { type Constraints, NODE_WIDTH } from "./constraints.ts";
import type { Chain, GlobalName, Summary } from "./summary.ts";
import type { ImportNote, TimingNotes } from "./timing-notes.ts";

const LINE_COLUMN = 2;

type Move = (position: number) => number;

/**
 * Other files go by the order of a file's offsets alone, and only quote its lines. A position that is not listed here
 * counts as content: moving it costs time, and never a wrong answer.
 */
function withPositions(summary: Summary, offset: Move, line: Move): Summary {
  const orMark = (at: number): number => (at < 0 ? at : offset(at));
  return {
    ...summary,
    imports: summary.imports.map((record) => ({
      ...record,
      at: offset(record.at),
      line: line(record.line),
      chains: record.chains.map(([path, usedOn, at, ...rest]): Chain => [path, line(usedOn), orMark(at), ...rest]),
    })),
    globals: summary.globals.map(([name, at, ...rest]): GlobalName => [name, orMark(at), ...rest]),
    strings: summary.strings.map(([dotted, spelledOn]) => [dotted, line(spelledOn)]),
    timing: notesWithPositions(summary.timing, offset, line),
  };
}

function notesWithPositions(notes: TimingNotes, offset: Move, line: Move): TimingNotes {
  const ofImport = ([at, usedOn]: ImportNote): ImportNote => [offset(at), line(usedOn)];
  const ofTarget = <Note extends [string, number, ...unknown[]]>(note: Note): Note =>
    note.with(1, line(note[1])) as Note;
  return {
    ...notes,
    changes: notes.changes?.map(ofTarget),
    reads: notes.reads?.map(ofTarget),
    fetched: notes.fetched?.map(ofTarget),
    tried: notes.tried?.map(ofTarget),
    calledAtLoad: notes.calledAtLoad?.map(ofImport),
    usedInHooks: notes.usedInHooks?.map(ofImport),
    watched: notes.watched?.map(([at, watch]) => [offset(at), watch]),
    lastSetup: notes.lastSetup && ofImport(notes.lastSetup),
    mayRaise: notes.mayRaise && line(notes.mayRaise),
    opensNamespaces: notes.opensNamespaces && line(notes.opensNamespaces),
    rawAnnotations: notes.rawAnnotations && line(notes.rawAnnotations),
  };
}

/** What is left of a summary when its text moves, and the lines that were taken out of it. */
export function shapeOf(summary: Summary): { shape: string; lines: number[] } {
  const offsets: number[] = [];
  const lines: number[] = [];
  const takingInto = (list: number[]) => (position: number) => 0 * list.push(position);
  const bare = withPositions(summary, takingInto(offsets), takingInto(lines));
  const ranks = new Map([...new Int32Array(offsets).sort()].map((at, rank) => [at, rank]));
  return { shape: JSON.stringify([bare, offsets.map((at) => ranks.get(at))]), lines };
}

/** The same for constraints. */
function graphShapeOf(constraints: Constraints | undefined): { shape: string; lines: number[] } {
  const lines: number[] = [];
  const nodes = constraints?.nodes.map((value, at) =>
    at % NODE_WIDTH === LINE_COLUMN ? 0 * lines.push(value) : value,
  );
  const spelled = (_: string, value: unknown): unknown => (value instanceof Int32Array ? value.join() : value);
  return { shape: JSON.stringify({ ...constraints, nodes }, spelled), lines };
}

interface Records {
  summary: Summary;
  constraints(): Constraints | undefined;
}

/**
 * Where each line of a file has gone, if that is all that its records tell of an edit. Line 1 also stands for the
 * whole module, so it is left out once code has moved to or from it.
 */
export function lineMovesBetween(before: Records, after: Records): Map<number, number> | undefined {
  const pairs: [number, number][] = [];
  for (const shape of [(of: Records) => shapeOf(of.summary), (of: Records) => graphShapeOf(of.constraints())]) {
    const [was, is] = [shape(before), shape(after)];
    if (was.shape !== is.shape) return undefined;
    for (const [index, line] of was.lines.entries()) pairs.push([line, is.lines[index] ?? 0]);
  }
  const moves = new Map<number, number>([[1, 1]]);
  let [lastFrom, lastTo] = [0, 0];
  for (const [from, to] of pairs.filter(([from, to]) => from !== 1 || to !== 1).sort(([a], [b]) => a - b)) {
    if (Math.sign(from - lastFrom) !== Math.sign(to - lastTo)) return undefined;
    [lastFrom, lastTo] = [from, to];
    if (from === 1 || to === 1) moves.delete(1);
    else moves.set(from, to);
  }
  return moves;
}
