import { lazyVerdictsOf, prefersLazy, whyItCanWait } from "../../../transforms/decisions/lazy-verdicts.ts";
import { type Verdict, verdictsOf } from "../../../transforms/decisions/verdicts.ts";
import { displayName } from "../../../transforms/support/bindings.ts";
import { close } from "../../project/modules/components.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { append } from "../../source/collections.ts";
import { byCodePoint } from "../../source/order.ts";
import type { Explanation, Kept, ModelClass, PlannedChange } from "../model.ts";
import { Draft, type Original } from "../passes/file-version.ts";
import type { Selection } from "../passes/selection.ts";

/** The first pass's verdict on each import, corrected by what the later passes and the simulation made of it. */
export function explainImports(
  project: Project,
  selection: Selection,
  original: Original,
  results: { changes: PlannedChange[]; kept: Kept[] },
  line?: number,
): Explanation[] {
  const context = new Draft(original).context(project, selection);
  const { path, lines } = context;
  const changes = results.changes.filter((change) => change.path === path);
  const kept = results.kept.filter((hold) => hold.path === path);
  const isLazy = context.runs("lazy-imports") || prefersLazy(context);
  return (isLazy ? lazyVerdictsOf(context) : verdictsOf(context)).flatMap((verdict): Explanation[] => {
    const { imported, stays } = verdict;
    const { statement, name: written } = imported;
    const covers = (candidate: number): boolean =>
      candidate >= lines.lineOf(statement.start) && candidate <= lines.lineOf(statement.end);
    const isFuture = statement.from === "__future__";
    if (
      (isFuture && !(written.name === "annotations" && context.runs("drop-future-annotations"))) ||
      (line !== undefined && !covers(line))
    )
      return [];
    const name = displayName(imported);
    const change = changes.find((each) => each.names.includes(name) && covers(each.line));
    const holds = kept.filter((hold) => hold.name === name && covers(hold.line));
    const held = holds.find(({ transform }) => transform === "lazy-imports") ?? holds[0];
    const unmoved = context.isStub
      ? "nothing in a stub runs"
      : original.parsed.summary.skipped
        ? "the file is skipped"
        : "type-checking-imports does not run on this file";
    const message =
      change === undefined
        ? (held?.message ?? `${name} stays: ${stays?.evidence ?? unmoved}`)
        : `${name} ${fateOf(change, verdict)}`;
    const { cause, settledBy, steps } = (change === undefined && (held ?? stays)) || {};
    return [
      {
        path,
        line: lines.lineOf(written.start),
        column: lines.columnOf(written.start),
        name,
        moves: change !== undefined,
        message,
        ...(cause === undefined ? {} : { cause }),
        ...(settledBy === undefined ? {} : { settledBy }),
        ...(steps === undefined ? {} : { steps }),
      },
    ];
  });
}

function fateOf({ transform, evidence, lazy }: PlannedChange, verdict: Verdict): string {
  if (evidence !== undefined) return `leaves the guard: ${evidence}`;
  if (transform === "drop-future-annotations") return "goes: Python 3.14 defers annotations itself";
  return lazy
    ? `becomes lazy: ${whyItCanWait([verdict])}`
    : "moves: only annotations use it, and nothing evaluates them";
}

export function modelsOf({ readers }: Project, module: Module): ModelClass[] {
  return [...readers.program.unit(module).definitions].flatMap((node): ModelClass[] => {
    const model = readers.modelAt(module, node);
    if (model === undefined) return [];
    const { line, name, rule, bases } = model;
    return [{ path: module.path, line, column: 1, name, kind: rule.kind, bases }];
  });
}

export function dependentsOf({ layout }: Project, paths: string[]): string[] {
  const importers = new Map<Module, Module[]>();
  for (const module of layout.modules) {
    if (module.parent !== undefined) append(importers, module.parent, module);
    for (const record of module.summary.imports) {
      for (const deepest of record.timing === "typing" ? [] : layout.loadCandidates(module, record))
        for (let loaded: Module | undefined = deepest; loaded; loaded = loaded.parent)
          append(importers, loaded, module);
    }
  }
  const reached = close(
    new Set(paths.flatMap((path) => layout.at(path) ?? [])),
    (module) => importers.get(module) ?? [],
  );
  return [...reached].map(({ path }) => path).sort(byCodePoint);
}
