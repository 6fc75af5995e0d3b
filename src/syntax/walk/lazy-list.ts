import { stringValue } from "../parser/strings.ts";
import { argumentsOf, lastName, type Node } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import type { Walk } from "./walk.ts";

export const LAZY_LIST = "__lazy_modules__";

const LITERAL = /^(?:list|tuple|set)$/;
/** How flake8-lazy and the packages that use it spell the package of a relative import. */
const RELATIVE_ENTRY =
  /^f(["'])\{(?:__spec__\.parent|__package__|\(__spec__\.parent or ['"]{2}\))(?:\.rsplit\(['"]\.['"], (\d)\)\[0\])?\}(?:\.([\p{ID_Continue}.]+))?\1$/u;

/** The module that an entry names, with leading dots where it starts from the file's package. */
function moduleOfEntry(node: Node): string {
  const [entry, , levels = "0", rest = ""] = RELATIVE_ENTRY.exec(node.text) ?? [];
  if (entry !== undefined) return ".".repeat(Number(levels) + 1) + rest;
  // Python matches absolute names only.
  return stringValue(node)?.replace(/^\./, "?") ?? ANY_NAME;
}

/** Notes what is put in `__lazy_modules__`. `isAssigned` is set where that is all of it. */
export function noteLazyModules(walk: Walk, value: Node, isAssigned: boolean): void {
  const isWrapped = value.type === "call" && /^(?:list|tuple|set|frozenset)$/.test(lastName(value));
  const literal = (isWrapped && argumentsOf(value)[0]) || value;
  const items = LITERAL.test(literal.type) ? literal.kids : [literal];
  const modules = items.map(moduleOfEntry);
  const isPlain = isAssigned && items === literal.kids && !modules.includes(ANY_NAME) && walk.context.place === "top";
  const isOnly = walk.lazyModules.length === 0 && !walk.module.variables.has(LAZY_LIST);
  walk.lazyModules.push(...modules);
  walk.timing.lazyModules = isPlain && isOnly ? modules : undefined;
  walk.facts.lazyList =
    isPlain && isOnly
      ? { start: literal.start, end: literal.end, entries: items.map(({ start, end }) => ({ start, end })) }
      : undefined;
}

/** An absolute entry may name any relative import that ends like it, and a relative one any absolute import. */
export function mayBeListed({ lazyModules }: Walk, module: string): boolean {
  const tailOf = (dotted: string): string => dotted.replace(/^\.+/, "");
  const mayBe = (entry: string): boolean => {
    if (entry.startsWith(".") === module.startsWith(".")) return entry === module;
    const [relative, absolute] = entry.startsWith(".") ? [entry, module] : [module, entry];
    return tailOf(relative) === "" || absolute.endsWith(`.${tailOf(relative)}`);
  };
  return lazyModules.some((entry) => entry === ANY_NAME || mayBe(entry));
}
