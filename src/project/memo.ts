import { lazily, remember } from "../source/collections.ts";
import type { Module } from "./modules/module.ts";

/** For each path, its questions and answers as JSON. */
export type StoredAnswers = [path: string, json: string][];

/**
 * What an answer goes by. Those about `names` need only summaries. The `proof` and the whole `analysis` need
 * constraints, and less of each summary. The `passes` may go by all of it.
 */
export type Reliant = "names" | "proof" | "analysis" | "passes";

export type Memos = Record<Reliant, Memo>;

type Table = Map<string, unknown>;

/**
 * The answers about one view of the project, which a later run may start from. An answer is plain data, and gives
 * each line as `path:line`, which is how it is found when that line has moved. No question holds a position.
 */
export class Memo {
  /** It has worked out an answer that it was not given. */
  hasGrown = false;
  private readonly stored: () => Map<string, string>;
  private readonly tables = new Map<string, Table>();

  constructor(load: () => StoredAnswers = () => []) {
    this.stored = lazily(() => new Map(load()));
  }

  recall<T>({ path }: Pick<Module, "path">, question: string, workOut: () => T): T {
    const table = remember(this.tables, path, () => this.storedTable(path));
    return remember(table, question, () => {
      this.hasGrown = true;
      return workOut();
    }) as T;
  }

  toStored(): StoredAnswers {
    const all = new Map(this.stored());
    for (const [path, table] of this.tables) {
      const rows = [...table].map((row) => (row[1] === undefined ? row.slice(0, 1) : row));
      all.set(path, JSON.stringify(rows));
    }
    return [...all];
  }

  private storedTable(path: string): Table {
    return new Map(JSON.parse(this.stored().get(path) ?? "[]"));
  }
}

export function placeOf({ path }: Module, line: number): string {
  return `${path}:${line}`;
}

export function splitPlace(place: string): { path: string; line: number } {
  const colon = place.lastIndexOf(":");
  return { path: place.slice(0, colon), line: Number(place.slice(colon + 1)) };
}

/** How a question names one of its own file's definitions. */
export function ownerKey(owner = -1): string {
  return owner < 0 ? "" : `@${owner}`;
}

/** One file's answers once its definitions have other numbers. Those about one that is gone, at -1, are left out. */
export function withOwners(json: string, owners: number[]): string {
  const rows: [question: string, answer?: unknown][] = JSON.parse(json);
  for (const row of rows) row[0] = row[0].replace(/@(\d+)/g, (_, owner) => `@${owners[Number(owner)] ?? -1}`);
  return JSON.stringify(rows.filter(([question]) => !question.includes("@-1")));
}
