import type { Reason } from "../../src/project/modules/causes.ts";
import { append } from "../../src/source/collections.ts";
import type { ImportRecord } from "../../src/syntax/records/summary.ts";
import { LAZY_LIST } from "../../src/syntax/walk/lazy-list.ts";
import { type Imported, moduleOf } from "../support/bindings.ts";
import type { TransformContext } from "../transform.ts";
import { whySiblingHolds } from "./objections.ts";

/** An imported name, and why it stays, as far as that is decided. */
export interface Standing {
  imported: Imported;
  record: ImportRecord;
  /** Absent when it moves. */
  stays?: Reason | undefined;
}

/** Tells why a move would gain nothing: another of these keeps the same module imported. */
export function wastedMoves(
  { project, settings }: TransformContext,
  all: Standing[],
): (one: Standing) => Reason | undefined {
  // As for ruff, `from a import b` does not keep the names that are imported from `a.b`.
  const sourceOf = (record: ImportRecord): string =>
    `${project.moduleKey(record)} ${project.absoluteName(record.module)}`;
  const bySource = new Map<string, Standing[]>();
  for (const each of settings.strict ? [] : all)
    if (each.record.timing === "load" && !each.record.conditional && !each.record.lazy)
      append(bySource, sourceOf(each.record), each);
  return ({ imported, record }) => {
    const loaded = bySource.get(sourceOf(record))?.find(({ stays }) => stays !== undefined);
    return (
      loaded && {
        cause: "module-stays-loaded",
        evidence: `${moduleOf(imported)} stays imported for ${loaded.imported.name.bound}`,
      }
    );
  };
}

/** Holds back the moves that gain nothing, or that would leave something important unloaded. */
export function keepLoaded(context: TransformContext, all: Standing[]): void {
  const { project, facts, text } = context;
  const whyWasted = wastedMoves(context, all);
  const coverage = project.coverage();
  // An import below other code comes too late to stand in for one above that code.
  const headerEnd =
    facts.statements.find(
      ({ kind, start }) => !/^(?:import|docstring|guard)$/.test(kind) && !text.startsWith(LAZY_LIST, start),
    )?.start ?? Number.POSITIVE_INFINITY;
  for (const { record, stays } of all) if (stays !== undefined && record.at < headerEnd) coverage.keep(record);
  for (const each of all) {
    each.stays ??= whyWasted(each) ?? coverage.lossWithout(each.record) ?? whySiblingHolds(context, each.imported);
    if (each.stays !== undefined) coverage.keep(each.record);
  }
}
