import type { Term } from "../../syntax/records/flow.ts";
import { importedPath } from "../../syntax/records/summary.ts";
import type { Engine } from "./engine.ts";
import type { Unit, Value } from "./values.ts";

const MAX_HOPS = 20;

/** The dotted names by which a setting may refer to a term: as it is spelled, and where it is defined. */
export function spellingsOf(engine: Engine, unit: Unit, term: Term, values: Value[]): string[] {
  const defined = values.flatMap((value) => {
    const target = value.kind === "bound" ? value.target : value;
    return target.kind === "entity" ? [target.fullName] : target.kind === "external" ? [target.name] : [];
  });
  return [...spell(engine, unit, term, [], MAX_HOPS), ...defined];
}

function spell(engine: Engine, unit: Unit, term: Term, rest: string[], hops: number): string[] {
  if (term === 0 || hops === 0) return [];
  if (term[0] === "attr") return spell(engine, unit, term[1], [term[2], ...rest], hops);
  if (term[0] === "index") return spell(engine, unit, term[1], rest, hops);
  if (term[0] === "call") return spell(engine, unit, unit.flow.calls[term[1]]?.callee ?? 0, rest, hops);
  if (term[0] === "import") {
    const record = unit.imports[term[1]];
    if (record === undefined) return [];
    const target = engine.layout.target(unit.module, record);
    const bindsRoot = record.name === undefined && record.alias === undefined;
    const written = [
      bindsRoot ? record.module.split(".")[0] : importedPath({ ...record, module: target?.name ?? record.module }),
      ...rest,
    ].join(".");
    const variable = target && record.name !== undefined ? engine.unit(target).globals.get(record.name) : undefined;
    return target && variable !== undefined
      ? [written, ...spell(engine, engine.unit(target), ["name", variable], rest, hops - 1)]
      : [written];
  }
  if (term[0] !== "name" || typeof term[1] !== "number") return [];
  const assigned = unit.flow.variables[term[1]] ?? [];
  const isAlias = (value: Term): boolean =>
    value !== 0 && (value[0] === "import" || value[0] === "name" || value[0] === "attr");
  const origins = assigned
    .filter(isAlias)
    .slice(0, 2)
    .flatMap((value) => spell(engine, unit, value, rest, hops - 1));
  const global = assigned.some((value) => value !== 0 && value[0] === "import") ? undefined : unit.globalName(term[1]);
  return global === undefined ? origins : [[unit.module.name, global, ...rest].join("."), ...origins];
}
