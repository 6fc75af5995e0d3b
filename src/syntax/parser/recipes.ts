import { NO_TYPE, NODE_TYPES, type NodeType, Shape, TYPE_BITS } from "./node-types.ts";
import { DEPTH, END, type Numbers, ROW, START, TYPE } from "./rows.ts";

// A recipe has one step for each named node, after those of its children, and none for a token.

/** A step's columns. The first has the types of the node, of its parent and of its first token. */
export enum Step {
  Types,
  Start,
  End,
  /** The number of its children, above the bits of `Trait`. */
  Kids,
  Width,
}

export enum Trait {
  StartsWithKid = 1,
  EndsWithKid = 2,
  IsFirstKid = 4,
  Bits = 3,
}

interface Open {
  row: number;
  token: number;
  kids: number;
  traits: number;
}

/** Adds the steps for some rows, which start at the depth of the first. Offsets count from `origin`. */
export function addRecipe(steps: Numbers, rows: Numbers, first: number, last: number, origin: number): void {
  const open: Open[] = [];
  const top = rows.at(first + DEPTH);
  for (let row = first; row <= last; row += ROW) {
    const depth = row < last ? rows.at(row + DEPTH) - top : 0;
    while (open.length > depth) {
      const { row: own, token, kids, traits } = open.pop() as Open;
      const parent = open.length > 0 ? rows.at((open[open.length - 1] as Open).row + TYPE) : NO_TYPE;
      const types = rows.at(own + TYPE) | (parent << TYPE_BITS) | (token << (2 * TYPE_BITS));
      steps.add(types, rows.at(own + START) - origin, rows.at(own + END) - origin, (kids << Trait.Bits) | traits);
    }
    if (row === last) break;
    const type = rows.at(row + TYPE);
    const { name, shape } = NODE_TYPES[type] as NodeType;
    const parent = open.length > 0 ? open[open.length - 1] : undefined;
    if (shape !== Shape.Token)
      open.push({ row, token: NO_TYPE, kids: 0, traits: parent?.kids === 0 ? Trait.IsFirstKid : 0 });
    if (parent === undefined || name === ";") continue;
    if (shape === Shape.Token) {
      if (parent.token === NO_TYPE) parent.token = type;
      parent.traits &= ~Trait.EndsWithKid;
    } else {
      if (parent.kids++ === 0 && parent.token === NO_TYPE) parent.traits |= Trait.StartsWithKid;
      parent.traits |= Trait.EndsWithKid;
    }
  }
}
