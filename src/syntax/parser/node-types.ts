import type { Cursor } from "./cursor.ts";
import { RESHAPERS, type Reshaper } from "./reshape.ts";
import { RULES, type Rule } from "./validity.ts";

export enum Shape {
  Token,
  Skipped,
  /** These two take their text from the source. */
  Word,
  Text,
  Leaf,
  Branch,
}

export interface NodeType {
  name: string;
  shape: Shape;
  reshape: Reshaper | undefined;
  rule: Rule | undefined;
}

const SHAPES: Record<string, Shape> = {
  string_start: Shape.Skipped,
  string_content: Shape.Skipped,
  string_end: Shape.Skipped,
  type_conversion: Shape.Skipped,
  identifier: Shape.Word,
  integer: Shape.Word,
  import_prefix: Shape.Word,
  string: Shape.Text,
  float: Shape.Leaf,
  true: Shape.Leaf,
  false: Shape.Leaf,
  none: Shape.Leaf,
  ellipsis: Shape.Leaf,
  pass_statement: Shape.Leaf,
};

export const TYPE_BITS = 9;
/** In place of a type. The grammar has far fewer. */
export const NO_TYPE = (1 << TYPE_BITS) - 1;

const NAMELESS: NodeType = { name: "", shape: Shape.Token, reshape: undefined, rule: undefined };

/** By the grammar's numbers, as far as they have been met. */
export const NODE_TYPES: NodeType[] = Array.from({ length: NO_TYPE + 1 }, () => NAMELESS);

export function describe(id: number, cursor: Cursor): NodeType {
  const known = NODE_TYPES[id] ?? NAMELESS;
  if (known !== NAMELESS) return known;
  // A property's key is interned, so that each later comparison with a literal is one of pointers.
  const [name = ""] = Object.keys({ [cursor.nodeType]: true });
  const type: NodeType = cursor.nodeIsNamed
    ? { name, shape: SHAPES[name] ?? Shape.Branch, reshape: RESHAPERS[name], rule: RULES[name] }
    : { ...NAMELESS, name };
  NODE_TYPES[id] = type;
  return type;
}
