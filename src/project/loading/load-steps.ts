import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Module, Version } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "../names/taken-names.ts";

/** One thing that a module does while it loads: it imports a module, or needs a name that another defines. */
export interface Step {
  at: number;
  record: ImportRecord;
  loads: Module | undefined;
  need: Need | undefined;
}

/** It is met once `of` has run as far as `from`. */
export interface Need {
  of: Module;
  from: number;
  by: Module;
  name: string;
  line: number;
}

const END = Number.MAX_SAFE_INTEGER;

function definedFrom(module: Version, name: string): number | undefined {
  const bound = module.global(name)?.[1] ?? module.importsOf("*").at(-1)?.at;
  return bound === undefined || bound < 0 ? undefined : bound;
}

function firstUseOf({ at, chains }: ImportRecord): number {
  const uses = chains.map(([, , loadedAt]) => loadedAt).filter((offset) => offset >= 0);
  return uses.length > 0 ? Math.min(...uses) : at;
}

/** A module's steps in order, for the imports that run or that a change would make run. */
export function stepsOf(
  view: View,
  takes: Takes,
  by: Module,
  runs: (record: ImportRecord) => boolean,
  isLazyHonoured = false,
): Step[] {
  const { layout } = view;
  const steps: Step[] = [];
  const load = (at: number, record: ImportRecord, loads: Module): void => {
    if (loads.parent !== undefined) load(at, record, loads.parent);
    steps.push({ at, record, loads, need: undefined });
  };
  for (const record of view.imports(by))
    for (const target of runs(record) ? layout.candidates(by, record) : []) {
      const need = (at: number, of: Module, name: string, from: number | undefined, line: number): void => {
        if (from !== undefined && of !== by)
          steps.push({ at, record, loads: undefined, need: { of, from, by, name, line } });
      };
      const { name, line } = record;
      const at = record.lazy && isLazyHonoured ? firstUseOf(record) : record.at;
      const loaded = (name !== undefined && layout.child(target, name)) || target;
      load(at, record, loaded);
      if (name !== undefined && loaded === target)
        need(at, target, name, name === "*" ? END : definedFrom(view.of(target), name), line);
      for (const [path, usedOn, loadedAt] of record.chains) {
        if (loadedAt < 0 || path === "") continue;
        let holders = takes.attributes.boundBy(by, record);
        for (const attribute of path.split(".")) {
          for (const holder of holders) {
            // A submodule becomes an attribute of its package only when it has finished loading.
            const child = layout.child(holder, attribute);
            need(loadedAt, child ?? holder, attribute, child ? END : definedFrom(view.of(holder), attribute), usedOn);
          }
          holders = takes.attributes.at(holders, attribute);
        }
      }
    }
  return steps.sort((a, b) => a.at - b.at);
}
