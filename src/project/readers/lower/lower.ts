import type { Reading } from "../../../syntax/read.ts";
import type { Constraints } from "../../../syntax/records/constraints.ts";
import { Builder } from "./builder.ts";
import { lowerFunction } from "./definitions.ts";
import { lowerExpression } from "./expressions.ts";
import { lowerBlock } from "./statements.ts";

/** Reduces one file to its constraints. The result depends on nothing but the file's text. */
export function constraintsOf({ walk }: Reading): Constraints {
  const builder = new Builder(walk, { expression: lowerExpression, block: lowerBlock, lambda: lowerFunction });
  lowerBlock(builder, walk.root);
  return builder.finish();
}
