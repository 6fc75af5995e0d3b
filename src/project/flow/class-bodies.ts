import { bindMember, lookUp } from "./attributes.ts";
import { type CallSite, invoke } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { evaluate, variableValues } from "./evaluate.ts";
import { passArguments } from "./parameters.ts";
import { mark } from "./readings.ts";
import type { Entity, Value } from "./values.ts";

const FIELD_MARKER = /\.(?:ClassVar|InitVar|KW_ONLY|Required|NotRequired|ReadOnly)$/;

const SCHEMA_HOOK = "__get_pydantic_core_schema__";

function isMarked(type: Value): boolean {
  return (
    type.kind === "generic" &&
    type.origins.some((origin) => origin.kind === "external" && FIELD_MARKER.test(origin.name))
  );
}

/** What Python and dataclasses do with a class's body when the class is made. */
export function visitClassBody(engine: Engine, entity: Entity): void {
  const { unit, definition } = entity;
  if (definition.kind !== "class") return;
  for (const { name, type } of definition.decorators.length + definition.bases.length > 0 ? definition.fields : []) {
    if (type === 0 || type[0] === "index" || !evaluate(engine, unit, type).some(isMarked)) continue;
    const why = `stands beside ${name}, whose kind of field an alias decides, which a string would hide`;
    mark(entity, { mode: "objects", takes: "fields", certain: false, why });
  }
  // pydantic hands this hook the class itself.
  for (const hook of engine.methods.has(SCHEMA_HOOK) ? lookUp(engine, entity, SCHEMA_HOOK) : []) {
    if (hook.kind === "entity" && !hook.unit.module.installed) passArguments(engine, hook, { values: [[entity]] }, 1);
  }
  if (!engine.methods.has("__set_name__")) return;
  const site: CallSite = { unit, line: definition.line, within: definition.within, callee: 0 };
  for (const [, variable] of definition.members) {
    const [assigned] = unit.flow.variables[variable] ?? [];
    for (const member of assigned && assigned[0] === "call" ? variableValues(engine, unit, variable) : []) {
      if (member.kind !== "instance") continue;
      for (const hook of bindMember(engine, lookUp(engine, member.of, "__set_name__"), true)) {
        if (hook.kind === "bound") invoke(engine, hook, { values: [[entity]] }, site);
      }
    }
  }
}
