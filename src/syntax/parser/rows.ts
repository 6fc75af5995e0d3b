import type { Cursor } from "./cursor.ts";

/** A row is a node's type, its depth, its start and its end. Rows stand in the order of a walk. */
export const ROW = 4;
export const [TYPE, DEPTH, START] = [0, 1, 2];
const END = 3;

export interface NodeType {
  name: string;
  isNamed: boolean;
}

/** Trees as numbers. */
export class Rows {
  values: Int32Array;
  length = 0;

  constructor(room = 4096) {
    this.values = new Int32Array(room);
  }

  at(row: number, column: number): number {
    return this.values[row + column] ?? 0;
  }

  add(type: number, depth: number, start: number, end: number): void {
    const at = this.reserve(ROW);
    const { values } = this;
    values[at + TYPE] = type;
    values[at + DEPTH] = depth;
    values[at + START] = start;
    values[at + END] = end;
  }

  /** Adds some rows of another, moved down and along. */
  addMoved({ values: from }: Rows, first: number, last: number, down: number, along: number): void {
    let at = this.reserve(last - first);
    const { values } = this;
    for (let row = first; row < last; row += ROW, at += ROW) {
      values[at + TYPE] = from[row + TYPE] ?? 0;
      values[at + DEPTH] = (from[row + DEPTH] ?? 0) + down;
      values[at + START] = (from[row + START] ?? 0) + along;
      values[at + END] = (from[row + END] ?? 0) + along;
    }
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    return at;
  }
}

/** All below a cursor's node, whose children get depth 0. `types` learns each type that is met. */
export function rowsOf(cursor: Cursor, types: NodeType[]): Rows {
  const rows = new Rows();
  for (let depth = cursor.gotoFirstChild() ? 0 : -1; depth >= 0; ) {
    const type = cursor.nodeTypeId;
    types[type] ??= { name: cursor.nodeType, isNamed: cursor.nodeIsNamed };
    rows.add(type, depth, cursor.startIndex, cursor.endIndex);
    if (cursor.gotoFirstChild()) depth++;
    else while (!cursor.gotoNextSibling() && --depth >= 0) cursor.gotoParent();
  }
  return rows;
}

/** Starts above the rows of depth 0. It never goes back to a child that it has left. */
export class RowCursor implements Cursor {
  private readonly values: Int32Array;
  private readonly length: number;
  private readonly types: NodeType[];
  private readonly ancestors: number[] = [];
  private row = -ROW;
  private next = 0;

  constructor({ values, length }: Rows, types: NodeType[]) {
    this.values = values;
    this.length = length;
    this.types = types;
  }

  get nodeTypeId(): number {
    return this.values[this.row + TYPE] ?? 0;
  }

  get nodeType(): string {
    return this.types[this.nodeTypeId]?.name ?? "";
  }

  get nodeIsNamed(): boolean {
    return this.types[this.nodeTypeId]?.isNamed ?? false;
  }

  get startIndex(): number {
    return this.values[this.row + START] ?? 0;
  }

  get endIndex(): number {
    return this.values[this.row + END] ?? 0;
  }

  gotoFirstChild(): boolean {
    const { next, ancestors } = this;
    if (next === this.length || this.values[next + DEPTH] !== ancestors.length) return false;
    ancestors.push(this.row);
    this.row = next;
    this.next = next + ROW;
    return true;
  }

  gotoNextSibling(): boolean {
    const { values, length } = this;
    const depth = this.ancestors.length - 1;
    let { next } = this;
    while (next < length && (values[next + DEPTH] ?? 0) > depth) next += ROW;
    const isFound = next < length && values[next + DEPTH] === depth;
    if (isFound) this.row = next;
    this.next = isFound ? next + ROW : next;
    return isFound;
  }

  gotoParent(): boolean {
    this.row = this.ancestors.pop() ?? -ROW;
    return true;
  }
}
