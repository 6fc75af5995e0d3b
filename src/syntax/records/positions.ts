import { isDeepStrictEqual } from "node:util";
import { type Constraints, NODE_WIDTH } from "./constraints.ts";
import type { Chain, GlobalName, Summary } from "./summary.ts";
import type { ImportNote, TimingNotes } from "./timing-notes.ts";

const LINE_COLUMN = 2;
/** More than a file has, so that two lines make one number. */
const LINES = 2 ** 26;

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
    calls: notes.calls?.map(ofTarget),
    fetched: notes.fetched?.map(ofTarget),
    tried: notes.tried?.map(ofTarget),
    calledAtLoad: notes.calledAtLoad?.map(ofImport),
    usedInHooks: notes.usedInHooks?.map(ofImport),
    watched: notes.watched?.map(([at, watch]) => [offset(at), watch]),
    lastSetup: notes.lastSetup && ofImport(notes.lastSetup),
    mayRaise: notes.mayRaise && line(notes.mayRaise),
    raisesImportError: notes.raisesImportError && line(notes.raisesImportError),
    setters: notes.setters?.map(ofTarget),
    listers: notes.listers?.map(ofTarget),
    opensNamespaces: notes.opensNamespaces && line(notes.opensNamespaces),
    rawAnnotations: notes.rawAnnotations && line(notes.rawAnnotations),
  };
}

function takingInto(list: number[]): Move {
  return (position) => {
    list.push(position);
    return 0;
  };
}

/** What is left of a summary when its text moves, and the lines that were taken out of it. */
export function shapeOf(summary: Summary): { shape: string; lines: number[] } {
  const offsets: number[] = [];
  const lines: number[] = [];
  const bare = withPositions(summary, takingInto(offsets), takingInto(lines));
  const ranks = new Map([...new Int32Array(offsets).sort()].map((at, rank) => [at, rank]));
  return { shape: JSON.stringify([bare, offsets.map((at) => ranks.get(at))]), lines };
}

/** The lines of the nodes of each, if that is all that they differ in. */
export function linesIfAlike(
  before: Constraints | undefined,
  after: Constraints | undefined,
): [number[], number[]] | undefined {
  const lines: [number[], number[]] = [[], []];
  const [bare, other] = [before, after].map((constraints, side) => {
    const nodes = constraints?.nodes.slice() ?? new Int32Array();
    for (let at = LINE_COLUMN; at < nodes.length; at += NODE_WIDTH) {
      lines[side]?.push(nodes[at] ?? 0);
      nodes[at] = 0;
    }
    return { ...constraints, nodes };
  });
  return isDeepStrictEqual(bare, other) ? lines : undefined;
}

/**
 * Where each line has gone, if they have kept their order. Line 1 also stands for the whole module, so it is left out
 * once code has moved to or from it.
 */
export function movesOf(froms: number[], tos: number[]): Map<number, number> | undefined {
  const pairs = new Float64Array(froms.map((from, index) => from * LINES + (tos[index] ?? 0))).sort();
  const moves = new Map<number, number>([[1, 1]]);
  let [lastFrom, lastTo] = [0, 0];
  for (const pair of new Set(pairs)) {
    const [from, to] = [Math.floor(pair / LINES), pair % LINES];
    if (from === 1 && to === 1) continue;
    if (Math.sign(from - lastFrom) !== Math.sign(to - lastTo)) return undefined;
    [lastFrom, lastTo] = [from, to];
    if (from === 1 || to === 1) moves.delete(1);
    else moves.set(from, to);
  }
  return moves;
}
