import { close } from "../../project/modules/components.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { append, remember } from "../../source/collections.ts";
import { byCodePoint } from "../../source/order.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import type { FileResult, Piece } from "../model.ts";
import { entanglementsOf, filesOfFailingOrder } from "./entangled-orders.ts";

export interface Splitting {
  project: Project;
  /** With every change that is to be made. */
  files: FileResult[];
  summaryOf(file: FileResult): Summary;
  groupOf(path: string): string;
  /** What the passes make of these files while all others stay as they are. */
  replay(paths: Set<string>): FileResult[];
}

/** One piece for each group, but for the files that are only right together, which get a piece of their groups. */
export function splitIntoPieces(splitting: Splitting): Piece[] {
  const { project, files } = splitting;
  const grouping = new Grouping(splitting);
  if (grouping.pieces().length < 2) return grouping.pieces();
  const changed = files.flatMap((file): [Module, Summary][] => {
    const module = project.layout.at(file.path);
    return module === undefined || file.cells ? [] : [[module, splitting.summaryOf(file)]];
  });
  const entanglements = entanglementsOf(project, changed);
  const needs = new Needs(splitting);
  // A tie makes new pieces, so all is checked again until none is needed.
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const entanglement of entanglements) {
      const tied = filesOfFailingOrder(entanglement, (path) => grouping.nameOf(path));
      if (tied !== undefined && grouping.tie(tied)) isSettled = false;
    }
    for (const piece of isSettled ? grouping.pieces() : []) {
      const ties = needs.of(piece.files.map(({ path }) => path));
      if (ties.length === 0) continue;
      const made = ties.filter((tied) => grouping.tie(tied));
      if (made.length > 0 || grouping.tie(ties.flat()) || grouping.tie(files.map(({ path }) => path)))
        isSettled = false;
    }
  }
  return grouping.pieces();
}

/** The groups that each file's piece belongs to. They only ever grow. */
class Grouping {
  private readonly files: FileResult[];
  private readonly groups: Map<string, string[]>;

  constructor({ files, groupOf }: Splitting) {
    this.files = files;
    this.groups = new Map(files.map(({ path }) => [path, [groupOf(path)]]));
  }

  nameOf(path: string): string {
    return JSON.stringify(this.groups.get(path));
  }

  pieces(): Piece[] {
    const pieces = new Map<string, Piece>();
    for (const file of this.files) {
      const groups = this.groups.get(file.path) ?? [];
      remember(pieces, this.nameOf(file.path), (): Piece => ({ groups, files: [] })).files.push(file);
    }
    return [...pieces.values()];
  }

  /** Puts the files into one piece, with all that they were tied to before. False if they are in one already. */
  tie(paths: string[]): boolean {
    const names = new Set(paths.map((path) => this.nameOf(path)));
    if (names.size < 2) return false;
    const tiedBefore = [...this.groups].filter(([path, { length }]) => length > 1 && names.has(this.nameOf(path)));
    const groups = [...new Set(paths.flatMap((path) => this.groups.get(path) ?? []))].sort(byCodePoint);
    for (const path of [...paths, ...tiedBefore.map(([path]) => path)]) this.groups.set(path, groups);
    return true;
  }
}

/** Finds the changes that rest on those of other files, as when a repair elsewhere loads what a moved import did. */
class Needs {
  private readonly replay: Splitting["replay"];
  private readonly wanted: Map<string, Uint8Array>;
  /** Of each changed file, the changed files that it imports or that import it. */
  private readonly neighbours = new Map<string, string[]>();
  private readonly known = new Map<string, string[][]>();

  constructor({ project: { layout }, files, replay }: Splitting) {
    this.replay = replay;
    this.wanted = new Map(files.map(({ path, after }) => [path, after]));
    for (const module of files.flatMap(({ path }) => layout.at(path) ?? [])) {
      for (const { path } of module.summary.imports.flatMap((record) => layout.loadCandidates(module, record))) {
        if (!this.wanted.has(path)) continue;
        append(this.neighbours, path, module.path);
        append(this.neighbours, module.path, path);
      }
    }
  }

  /** Sets of files that belong together. None if these files come out right by themselves. */
  of(paths: string[]): string[][] {
    return remember(this.known, paths.join("\0"), () => {
      const short = this.fallingShort(paths, []);
      if (short.length === 0) return [];
      const suffice = (others: string[]): boolean => this.fallingShort(short, others).length === 0;
      const outside = (candidates: Iterable<string>): string[] =>
        [...new Set(candidates)].filter((path) => !short.includes(path));
      const near = outside(short.flatMap((path) => this.neighbours.get(path) ?? []));
      const needed = leastOf(suffice(near) ? near : outside(this.wanted.keys()), [], suffice);
      return this.connected(new Set([...short, ...needed]));
    });
  }

  private fallingShort(paths: string[], others: string[]): string[] {
    const made = new Map(this.replay(new Set([...paths, ...others])).map(({ path, after }) => [path, after]));
    const bytes = (from: Map<string, Uint8Array>, path: string): Uint8Array => from.get(path) ?? new Uint8Array();
    return paths.filter((path) => Buffer.compare(bytes(made, path), bytes(this.wanted, path)) !== 0);
  }

  private connected(paths: Set<string>): string[][] {
    const sets: string[][] = [];
    for (const start of paths) {
      const set = close(new Set([start]), (path) =>
        (this.neighbours.get(path) ?? []).filter((next) => paths.has(next)),
      );
      for (const path of set) paths.delete(path);
      sets.push([...set]);
    }
    return sets;
  }
}

/** A part of the candidates that suffices beside `given` and has none to spare, found by halves. All of them suffice. */
function leastOf(candidates: string[], given: string[], suffice: (paths: string[]) => boolean): string[] {
  if (candidates.length === 0 || suffice(given)) return [];
  if (candidates.length === 1) return candidates;
  const [first, second] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
  const ofSecond = leastOf(second, [...given, ...first], suffice);
  return [...leastOf(first, [...given, ...ofSecond], suffice), ...ofSecond];
}
