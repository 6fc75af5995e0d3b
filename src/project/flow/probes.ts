import { ANNOTATIONS_KEY, type Probe } from "../../syntax/records/flow.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { readingAt } from "./reading.ts";
import { read } from "./readings.ts";
import { expand } from "./slots.ts";
import type { Unit, Value } from "./values.ts";

const PART_OF_SIGNATURE = /^(?:parameters|signature|values|items|get|copy|\(\))$/;

/** `signature.parameters.values()` stands for `signature`, when that is a parameter of the reading function. */
function signatureBehind(value: Value): Value {
  return value.kind === "projection" && PART_OF_SIGNATURE.test(value.name) ? signatureBehind(value.base) : value;
}

/** Acts on an attribute read such as `x.__annotations__`, `field.type` or `Base.__subclasses__`. */
export function runProbe(engine: Engine, unit: Unit, { term, line, within }: Probe): void {
  if (term === 0 || term[0] !== "attr") return;
  const [, base, name] = term;
  const holders = evaluate(engine, unit, base);
  const site = { unit, line, within };
  if (name === "__annotations__" || name === "__annotate__" || name === ANNOTATIONS_KEY) {
    read(engine, holders, {
      ...readingAt(site, "__annotations__", { mode: "objects" }),
      byKey: name === ANNOTATIONS_KEY,
    });
  } else if (name === "__value__" || name === "__type_params__") {
    read(engine, holders, { ...readingAt(site, name, { lenient: true }), asType: name === "__value__" });
  } else if (name === "__subclasses__" || name.includes("rebuild") || name === "update_forward_refs") {
    engine.repeat(() => {
      for (const holder of expand(engine, holders)) {
        const entity = holder.kind === "family" ? holder.of : holder;
        if (entity.kind === "entity") entity[name === "__subclasses__" ? "enumerated" : "rebuilt"] = true;
      }
    });
  } else {
    const direct = holders.map(signatureBehind).filter(({ kind }) => kind === "view" || kind === "slot");
    read(engine, direct, { ...readingAt(site, `.${name}`, { lenient: true }), mode: "peeks" });
  }
}
