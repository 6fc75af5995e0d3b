import { readerMethods } from "../libraries/index.ts";
import { remember } from "../modules/module.ts";
import { bindMember } from "./attributes.ts";
import type { Engine } from "./engine.ts";
import { UNKNOWN, type Value } from "./values.ts";

/** Past this many, a method's name says too little about which one is meant. */
const MAX_NAMESAKES = 24;

export const STORING_METHODS = new Set([
  "append",
  "appendleft",
  "add",
  "extend",
  "insert",
  "setdefault",
  "update",
  "__setitem__",
  "put",
]);
export const FETCHING_METHODS = new Set([
  "get",
  "pop",
  "popleft",
  "popitem",
  "values",
  "items",
  "keys",
  "copy",
  "setdefault",
  "union",
]);

/** Methods that strings, containers, loggers, futures and test cases have, none of which reads annotations. */
const EVERYDAY_METHOD =
  /^(?:format|join|index|count|remove|discard|sort|write|debug|info|warning|error|exception|log|assert\w*|addCleanup|addfinalizer|add_done_callback|call_(?:soon|later|at)\w*|run_in_executor|submit|setattr|setitem|delattr|callback|sub|subn|errisinstance|__\w+__)$/;

/** What a method may be when nothing is known of its receiver but the method's name. */
export function guessMethods(engine: Engine, name: string, asDecorator: boolean): Value[] {
  const ofContainer = STORING_METHODS.has(name) || FETCHING_METHODS.has(name);
  const libraries =
    ofContainer && !asDecorator
      ? []
      : remember(engine.readerMethods, name, () =>
          [...engine.importedLibraries].flatMap((library) => readerMethods(library, name)),
        );
  const readers: Value[] = libraries.map((path) => engine.external(path));
  if (asDecorator) return readers;
  const methods = engine.methods.get(name) ?? [];
  if (methods.length > MAX_NAMESAKES || methods.length + readers.length === 0) return [...readers, UNKNOWN];
  const own = methods.flatMap((method) => bindMember(engine, [method], true));
  return ofContainer ? [...own, UNKNOWN] : [...readers, ...own];
}

export function isEverydayMethod(callee: Value): boolean {
  return (
    callee.kind === "projection" &&
    (EVERYDAY_METHOD.test(callee.name) || STORING_METHODS.has(callee.name) || FETCHING_METHODS.has(callee.name))
  );
}
