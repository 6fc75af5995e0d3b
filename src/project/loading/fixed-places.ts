import { remember, rootName } from "../../source/collections.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { components } from "../modules/components.ts";
import type { Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "../names/taken-names.ts";
import type { ImportGraph } from "./import-graph.ts";
import type { Rewiring } from "./import-order.ts";
import { stepsOf } from "./load-steps.ts";

interface Index {
  view: View;
  takes: Takes;
  graph: ImportGraph;
}

/**
 * Of the imports that leave their guards together, those that must run just where the guard stood. That is the
 * order that their author wrote, and the only one that the simulation plays.
 */
export function boundToTheirPlace(project: Index, repairs: Rewiring[]): Set<Rewiring> {
  const reachesCycle = cycleFinder(project, repairs);
  return new Set(
    repairs.filter(({ module, records }) =>
      records.some((record) => reachesCycle(module, record) || followsEffect(project, module, record)),
    ),
  );
}

/** Every cycle counts: whether one fails depends on the side from which it is entered. */
function cycleFinder({ view, takes }: Index, repairs: Rewiring[]): (from: Module, record: ImportRecord) => boolean {
  const repaired = new Set(repairs.flatMap(({ records }) => records));
  // A module's own packages have started to load before it, so they count only where it needs a name of theirs.
  const reached = (from: Module, runs: (record: ImportRecord) => boolean): Module[] =>
    stepsOf(view, takes, from, runs).flatMap(
      ({ need, loads }) => need?.of ?? (loads === undefined || isWithin(from, loads) ? [] : loads),
    );
  const edges = new Map<Module, Module[]>();
  const successors = (module: Module): Module[] =>
    remember(edges, module, () => reached(module, (record) => record.timing !== "typing" || repaired.has(record)));
  const starts = repairs.flatMap(({ module, records }) => reached(module, (record) => records.includes(record)));
  const leadToCycle = new Set<Module>();
  for (const group of components(starts, successors)) {
    if (group.length > 1 || group.flatMap(successors).some((next) => leadToCycle.has(next)))
      for (const module of group) leadToCycle.add(module);
  }
  return (from, record) => reached(from, (each) => each === record).some((module) => leadToCycle.has(module));
}

function isWithin(module: Module | undefined, outer: Module): boolean {
  return module !== undefined && (module === outer || isWithin(module.parent, outer));
}

/**
 * The project's own modules may rely on any effect of an earlier import. An installed one is taken to rely only on
 * an import that is there for nothing else, and the standard library on none.
 */
function followsEffect({ view, graph }: Index, from: Module, record: ImportRecord): boolean {
  const isOwn = view.layout.candidates(from, record).length > 0;
  if (!isOwn && STDLIB_MODULES.has(rootName(record.module))) return false;
  const mayPrepare = (earlier: ImportRecord): boolean => {
    if (earlier.timing !== "load" || earlier.at >= record.at) return false;
    if (!isOwn && earlier.usage !== "none") return false;
    const loaded = graph.loadedBy(from, earlier).filter((node) => typeof node === "string" || !isWithin(from, node));
    return loaded.some((node) => graph.leadsToSignificance(node));
  };
  return view.imports(from).some(mayPrepare);
}
