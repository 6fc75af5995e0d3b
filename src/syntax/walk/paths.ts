import type { Node } from "../parser/tree.ts";
import type { Taken } from "./scopes.ts";
import type { Walk } from "./walk.ts";

const NAMESPACE_LENDERS = new Set(["model_rebuild", "update_forward_refs", "rebuild_dataclass"]);

/** Notes a function that resolves other modules' annotations with this one's names. */
export function noteLender(walk: Walk, name: string): void {
  if (NAMESPACE_LENDERS.has(name)) walk.summary.lendsNamespace = true;
}

/** Reads a dotted name. `taken` is one more attribute that the surrounding call takes from it. */
export function visitPath(walk: Walk, path: string[], node: Node, taken?: Taken): void {
  walk.refer(taken === undefined ? path : [...path, taken.name], node, undefined, taken);
  for (let index = 1; index < path.length; index++) noteLender(walk, path[index] ?? "");
}
