import type { Cursor } from "./cursor.ts";
import { describe, Shape } from "./node-types.ts";

/** A row is a node's type, its depth, its start and its end. Rows stand in the order of a walk. */
export const ROW = 4;
export const [TYPE, DEPTH, START, END] = [0, 1, 2, 3];

/** A list of whole numbers that grows. */
export class Numbers {
  values = new Int32Array(4096);
  length = 0;

  at(index: number): number {
    return this.values[index] ?? 0;
  }

  add(first: number, second: number, third: number, fourth: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    const { values, length } = this;
    values[length] = first;
    values[length + 1] = second;
    values[length + 2] = third;
    values[length + 3] = fourth;
    this.length = length + 4;
  }
}

/** All that matters below a cursor's node, whose children get depth 0. Each move of a cursor is slow, so it makes few. */
export function rowsOf(cursor: Cursor): Numbers {
  const rows = new Numbers();
  for (let depth = cursor.gotoFirstChild() ? 0 : -1; depth >= 0; ) {
    const type = cursor.nodeTypeId;
    const { shape } = describe(type, cursor);
    if (shape !== Shape.Skipped) rows.add(type, depth, cursor.startIndex, shape === Shape.Token ? 0 : cursor.endIndex);
    if ((shape === Shape.Branch || shape === Shape.Text) && cursor.gotoFirstChild()) depth++;
    else while (!cursor.gotoNextSibling() && --depth >= 0) cursor.gotoParent();
  }
  return rows;
}
