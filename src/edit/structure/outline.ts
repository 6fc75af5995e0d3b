import { append } from "../../source/collections.ts";
import type { Binding, Facts, Guard, TypeExpression } from "../../syntax/records/facts.ts";
import { cached } from "../text/collections.ts";
import { splitsImports, suspendsTools } from "../text/comments.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { textOf } from "../text/text.ts";
import { type Block, type Row, readGuardBody, readModule, rowIndexAt, type Source } from "./block.ts";

/** The rows `from` up to `to`, which import sorters take as one list. An empty run is a place for new imports. */
export interface Run {
  from: number;
  to: number;
}

/** The layout of a file, read once however many changes ask about it. */
export interface Outline {
  module: Block;
  runs: Run[];
  /** Where a future import belongs. */
  top: Run;
  bodyOf(guard: Guard): Block;
  bindings: Map<string, Binding[]>;
  /** Where type checkers first need each module-level name. */
  firstTypeUses: Map<string, number>;
  /** The offsets of the module's functions and classes. */
  definitions: number[];
}

const outlines = new WeakMap<Facts, Outline>();

export function outlineOf(source: Source): Outline {
  const outline = outlines.get(source.facts) ?? readOutline({ text: source.text, facts: source.facts });
  outlines.set(source.facts, outline);
  return outline;
}

function readOutline(source: Source): Outline {
  const { text, facts } = source;
  const module = readModule(source);
  const runs = runsOf(text, module);
  const bindings = new Map<string, Binding[]>();
  for (const binding of facts.bindings) append(bindings, binding.name, binding);
  return {
    module,
    runs,
    top: topOf(text, module.rows, runs),
    bodyOf: cached((guard: Guard) => readGuardBody(source, guard)),
    bindings,
    firstTypeUses: firstTypeUses(facts),
    definitions: facts.statements.filter(({ kind }) => kind === "definition").map(({ start }) => start),
  };
}

export function runsOf(text: string, block: Block): Run[] {
  const runs: Run[] = [];
  let open: Run | undefined;
  for (const [index, row] of block.rows.entries()) {
    const splits = (row.kind === "comment" || row.kind === "import") && splitsImports(textOf(text, row));
    if (row.kind === "import") {
      if (!open || splits) {
        open = { from: index, to: index };
        runs.push(open);
      }
      open.to = index + 1;
    }
    if (splits || (row.kind !== "import" && row.kind !== "comment")) open = undefined;
  }
  return runs;
}

/** The run that holds the statement at an offset, or else the nearest before it. */
export function runNear({ module, runs }: Outline, offset: number): Run | undefined {
  const index = rowIndexAt(module, offset);
  return runs[firstIndexWhere(runs, (run) => run.from > index) - 1];
}

/** The first function or class after an offset. */
export function nextDefinition({ definitions }: Outline, offset: number): number {
  return definitions[firstIndexWhere(definitions, (start) => start >= offset)] ?? Number.POSITIVE_INFINITY;
}

function topOf(text: string, rows: Row[], runs: Run[]): Run {
  const afterDocstring = rows.findIndex((row) => row.kind === "docstring") + 1;
  const code = rows.findIndex((row, index) => index >= afterDocstring && row.kind !== "comment");
  const first = code < 0 ? rows.length : code;
  const run = runs[0]?.from === first ? runs[0] : undefined;
  if (run && rows[first]?.line?.from === "__future__") return run;

  const suspension = rows.slice(afterDocstring, first).findIndex((row) => suspendsTools(textOf(text, row)));
  if (suspension >= 0) return { from: afterDocstring + suspension, to: afterDocstring + suspension };
  return run ?? { from: afterDocstring || first, to: afterDocstring || first };
}

function firstTypeUses(facts: Facts): Map<string, number> {
  const first = new Map<string, number>();
  const note = (name: string | undefined, at: number): void => {
    if (name !== undefined && at < (first.get(name) ?? Number.POSITIVE_INFINITY)) first.set(name, at);
  };
  for (const use of facts.uses) if (use.timing === "typing") note(use.path[0], use.at);
  for (const site of facts.sites) {
    const pending: TypeExpression[] = [site.type];
    for (let type = pending.pop(); type; type = pending.pop()) {
      if (type.kind === "name") note(type.path[0], site.type.start);
      if (type.kind === "subscript") pending.push(type.base);
      if (type.kind === "string" && type.inner) pending.push(type.inner);
      for (const part of type.kind === "code" ? type.names : "items" in type ? type.items : []) pending.push(part);
    }
  }
  return first;
}
