import { stringValue } from "../parser/strings.ts";
import { kid, lastName, type Node } from "../parser/tree.ts";
import { ANY_NAME, matchesName } from "../records/name-patterns.ts";
import { namesSpelledBy } from "./computed-names.ts";
import type { Walk } from "./walk.ts";

/** `globals()`, or at the module's level `vars()` or `locals()`. */
export function isOwnNamespace(walk: Walk, node: Node): boolean {
  if (node.type !== "call" || kid(node, 0).type !== "identifier" || kid(node, 1).kids.length > 0) return false;
  const name = kid(node, 0).text;
  return name === "globals" || ((name === "vars" || name === "locals") && walk.context.scope === walk.module);
}

/** `sys.modules[__name__]`, `sys.modules.get(__name__)` or `import_module(__name__)`. */
export function isOwnModule(node: Node): boolean {
  const holder = kid(node, 0);
  if (node.type === "subscript") return lastName(holder) === "modules" && isOwnName(kid(node, 1));
  if (node.type !== "call" || !isOwnName(kid(kid(node, 1), 0))) return false;
  return lastName(holder) === "import_module" || (lastName(holder) === "get" && lastName(kid(holder, 0)) === "modules");
}

export function isOwnName({ type, text }: Node): boolean {
  return type === "identifier" && text === "__name__";
}

/** The code at `node` reads the module's name that `key` spells, or without a key any name. */
export function noteLookup(walk: Walk, node: Node, key?: Node): void {
  walk.lookups.push({ at: walk.offsetOf(node), key, atLoad: walk.atLoad });
}

/** The module binds the name that `key` spells, or without a key any name, by other means than a statement. */
export function noteFill(walk: Walk, key?: Node): void {
  const name = (key && stringValue(key)) ?? ANY_NAME;
  walk.summary.filledNames.push(name);
  if (!walk.atLoad && key !== undefined) walk.lateFills.set(name, walk.lineOf(key));
}

/** The module's namespace is handed to code that may do anything with it. */
export function noteExposure(walk: Walk, node: Node): void {
  noteLookup(walk, node);
  noteFill(walk);
  walk.summary.servesAnyName = true;
}

/** Turns the lookups into mentions of the names that they can reach. Returns their patterns. */
export function resolveLookups(walk: Walk): string[] {
  const { facts, lookups } = walk;
  const found = new Map<string, number>();
  for (const { at, key, atLoad } of lookups)
    for (const pattern of key === undefined ? [ANY_NAME] : namesSpelledBy(walk, key, atLoad))
      found.set(pattern, found.get(pattern) ?? at);
  for (const [pattern, at] of found) {
    if (pattern === ANY_NAME) facts.dynamicLookup = at;
    else if (!pattern.includes(ANY_NAME)) facts.mentions.push({ name: pattern, at, by: "eval" });
    else
      for (const name of walk.module.variables.keys())
        if (matchesName(pattern, name)) facts.mentions.push({ name, at, by: "eval" });
  }
  return [...found.keys()];
}
