import { append } from "../../source/collections.ts";
import { stringValue } from "../parser/strings.ts";
import { argumentsOf, kid, NOTHING } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import { MODULE_TABLE, type OpenNotes, type Watch } from "../records/timing-notes.ts";
import { type CallReach, functionOf } from "./call-reach.ts";
import { isOwnName } from "./own-namespace.ts";
import type { Reference, Scope } from "./scopes.ts";
import { targetOf } from "./state-changes.ts";
import type { Walk } from "./walk.ts";

const IMPORTER = /^(?:import_module|__import__|importorskip|run_module)$/;
const IMPORT_ERROR = /^(?:Import|ModuleNotFound)Error$/;

export type Watcher = (at: number, scope: Scope) => Watch | undefined;

/** A handler covers its block up to any function in it, and the functions that the block calls for an ImportError. */
export function watcher(walk: Walk, reach: CallReach, setups: Map<Scope | undefined, number[]>): Watcher {
  const blocks = new Map<Scope | undefined, Walk["watchedBlocks"]>();
  for (const block of walk.watchedBlocks) append(blocks, functionOf(block.scope), block);
  const around = (at: number, within: Scope | undefined): Walk["watchedBlocks"] =>
    blocks.get(within)?.filter(({ start, end }) => start <= at && at < end) ?? [];
  const expectsImportError = ({ at, scope }: Reference): boolean =>
    around(at, functionOf(scope)).some(({ caught }) => caught.some((name) => IMPORT_ERROR.test(name)));
  const tried = [...blocks.keys()].flatMap((within) => reach.callsIn(within).filter(expectsImportError));
  const triedHere = reach.from(tried.flatMap((call) => reach.meantBy(call)));
  return (at, scope) => {
    const within = functionOf(scope);
    const enclosing = around(at, within);
    const caught = enclosing.flatMap((block) => block.caught);
    if (caught.some((name) => !IMPORT_ERROR.test(name))) return "any-error";
    if (caught.length > 0 || (within !== undefined && triedHere.has(within))) return "import-error";
    const changed = setups.get(within) ?? [];
    const isBetween = changed.some((offset) => offset < at) && changed.some((offset) => offset > at);
    return isBetween || enclosing.length > 0 ? "state" : undefined;
  };
}

/** Notes a module that is got by its name, and an imported function that is tried. */
export function noteFetchOrTry(walk: Walk, reference: Reference, notes: OpenNotes, watchOf: Watcher): void {
  const { use, path, at, scope, variable } = reference;
  if (use === undefined || use.role === "decorator") return;
  const last = walk.original(path.at(-1) ?? "");
  const isLookup = use.role === "item" && last === "modules" && targetOf(walk, reference) === MODULE_TABLE;
  if (isLookup || (use.isCall && IMPORTER.test(last))) {
    const name = isLookup ? kid(use.node, 1) : (argumentsOf(use.node)[0] ?? NOTHING);
    const literal = stringValue(name);
    const prefix = /^[fF]?["']([\w.]*)/.exec(walk.text.slice(name.start, name.end))?.[1] ?? "";
    const watch = last === "importorskip" ? "import-error" : (watchOf(at, scope) ?? "none");
    const line = walk.lines.lineOf(at);
    if (!isLookup || !isOwnName(name))
      notes.fetched.push([literal ?? prefix + ANY_NAME, line, isLookup ? "lookup" : watch]);
  } else if (use.isCall && variable?.imports.length && walk.watchedBlocks.length > 0) {
    if (watchOf(at, scope) === "import-error")
      notes.tried.push([targetOf(walk, reference) ?? "", walk.lines.lineOf(at)]);
  }
}
