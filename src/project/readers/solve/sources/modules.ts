import { gather, rootName } from "../../../../source/collections.ts";
import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { boundName, importedPath } from "../../../../syntax/records/summary.ts";
import { BUILTIN_NAMES } from "../../../libraries/standard-library-forms.ts";
import { type Module, rootAndPrefixesOf } from "../../../modules/module.ts";
import { spelledBy } from "../../link/company.ts";
import type { Unit } from "../../link/unit.ts";
import { externalAt } from "../state/externals.ts";
import { generalCell, impliedCall, moduleAt, operandCell } from "../state/frames.ts";
import { holdersAt, mayBeOnModule, namesakesOf } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Cell,
  type External,
  type ModuleValue,
  OUTSIDE,
  PLAIN,
  unknown,
  type Value,
  type Values,
} from "../state/values.ts";

export function moduleOf(solver: Solver, module: Module): ModuleValue {
  return moduleAt(solver, solver.program.unit(module));
}

export function importValues(solver: Solver, cell: Cell): Values {
  const { program } = solver;
  const { unit, node } = cell;
  const record = unit.importAt(node);
  if (record === undefined) return [];
  const targets = program.boundBy(unit, record);
  const spelled = unit.has(node, Flag.BindsRoot) ? boundName(record) : importedPath(record);
  const path = unit.module.installed ? program.installed.absolute(unit.module, spelled) : spelled;
  if (targets.length === 0) return [rootName(path) === "" ? OUTSIDE : externalAt(solver, path)];
  const isUser = program.isUsedAsLibrary(unit, record);
  if (isUser && solver.purpose === "reads") return [externalAt(solver, path)];
  const modules = targets.map((target) => moduleOf(solver, target));
  const { name } = record;
  const found = name === undefined ? modules : gather(modules, (each) => moduleAttribute(solver, each, name, cell));
  return isUser ? [...found, externalAt(solver, path)] : found;
}

/** What a module's star imports give it under a name. */
function starred(solver: Solver, unit: Unit, name: string, onlyOwn: boolean): Values {
  return gather(unit.module.importsOf("*"), (star) => {
    const sources = solver.program.targetsOf(unit, star);
    if (sources.length > 0 || onlyOwn || name.startsWith("_"))
      return gather(sources, (source) =>
        source.exportsByStar(name) ? globalOf(solver, moduleOf(solver, source), name) : [],
      );
    return [star.module.startsWith(".") ? OUTSIDE : externalAt(solver, `${star.module}.${name}`)];
  });
}

/** What other code stores in a module's namespace. */
function storedIn(solver: Solver, unit: Unit, name: string): Values {
  const stores = namesakesOf(solver, Op.Store, name, unit);
  const holder = moduleAt(solver, unit);
  const direct = gather(stores, (store) =>
    mayBeOnModule(store) && holdersAt(solver, store).includes(holder)
      ? solver.valuesOf(operandCell(solver, generalCell(solver, store), Role.Value))
      : [],
  );
  if (stores.every(mayBeOnModule) || solver.purpose === "loads" || !solver.program.isPassedOn(unit)) return direct;
  const find = (): Values =>
    gather(solver.usesOf(holder), (use) =>
      use.kind === "store" && use.key === name ? solver.valuesOf(use.value) : [],
    );
  return [...direct, ...(solver.hop(1, find) ?? [OUTSIDE])];
}

/** What a module's variable may get other than by the module's own statements. */
export function foreignValues(solver: Solver, unit: Unit, name: string): Values {
  return [...starred(solver, unit, name, true), ...storedIn(solver, unit, name)];
}

function globalOf(solver: Solver, holder: ModuleValue, name: string): Values {
  const { unit } = holder;
  const variable = unit.member(MODULE, name);
  const child = solver.program.childOf(unit.module, name);
  const children = child === undefined ? [] : [moduleOf(solver, child)];
  if (variable !== undefined) return [...children, ...solver.valuesOf(generalCell(solver, { unit, node: variable }))];
  if (child !== undefined) return children;
  return solver.valuesOf(
    solver.part(holder, name, generalCell(solver, holder), () => starred(solver, unit, name, false)),
  );
}

export function moduleAttribute(solver: Solver, holder: ModuleValue, name: string, at: Cell): Values {
  const { unit } = holder;
  const { module } = unit;
  if (name === "__name__") return [solver.text(module.name)];
  if (name === "__package__") return [solver.text(module.isPackage ? module.name : (module.parent?.name ?? ""))];
  if (name === "__path__" || name === "__file__") return [PLAIN];
  const found = globalOf(solver, holder, name);
  if (found.length > 0 || unit.member(MODULE, name) !== undefined) return found;
  const stored = gather([name, ANY_NAME], (each) => storedIn(solver, unit, each));
  const hook = unit.member(MODULE, "__getattr__");
  const hooks = hook === undefined ? [] : solver.valuesOf(generalCell(solver, { unit, node: hook }));
  const served = solver.rules.call(solver, hooks, impliedCall(solver, at, solver.text(name)));
  return [...stored, ...(served.length > 0 ? served : [OUTSIDE])];
}

export function globalValues(solver: Solver, cell: Cell): Values {
  const { unit, node } = cell;
  const name = unit.name(node);
  const isBuiltin = BUILTIN_NAMES.test(name) && !/^__(?:name|package|path|file)__$/.test(name);
  if (!isBuiltin || unit.member(MODULE, name) !== undefined)
    return moduleAttribute(solver, moduleAt(solver, unit), name, cell);
  return [externalAt(solver, `builtins.${name}`), ...starred(solver, unit, name, true)];
}

/** The modules that a string may name. `anchors` are the packages for a relative one. */
export function namedModules(solver: Solver, name: Value, { module: from }: Unit, anchors?: Values): Values {
  const { layout } = solver.program;
  if (name.kind === "nothing") return [];
  if (name.kind !== "text" || name.text === "" || from.installed) return [unknown("module")];
  if (name.text.startsWith(".") && anchors !== undefined)
    return gather(anchors, (start) => {
      const isKnown = start.kind === "text" && start.form === "exact" && !name.text.startsWith("..");
      const absolute = isKnown ? solver.text(start.text + name.text, name.form) : PLAIN;
      return namedModules(solver, absolute, solver.program.unit(from));
    });
  const dotted = name.text.replace(":", ".");
  const names = name.form === "piece" ? rootAndPrefixesOf(dotted) : [dotted];
  const found =
    name.form === "prefix"
      ? layout.modules.filter((module) => module.name.startsWith(name.text))
      : names.flatMap((each) => layout.candidatesOf(from, each));
  if (found.length > 0) return found.map((module) => moduleOf(solver, module));
  if (name.form === "prefix") return [name.text.startsWith(".") ? unknown("module") : OUTSIDE];
  if (spelledBy(layout, from, dotted) !== undefined) return [];
  return [name.form === "exact" && /^\w[\w.]*$/.test(dotted) ? externalAt(solver, dotted) : OUTSIDE];
}

/** Whether a library's name is of the project itself, as its own tests and examples see it. */
export function isOwnLibrary({ program }: Solver, value: Value): boolean {
  return (
    value.kind === "external" && value.knowledge.library !== undefined && program.isOwnPackage(rootName(value.name))
  );
}

function attributesAlong(solver: Solver, modules: Module[], names: string[], at: Cell): Values {
  let found: Values = modules.map((module) => moduleOf(solver, module));
  for (const name of names) found = gather(found, (holder) => solver.rules.attribute(solver, holder, name, at));
  return found;
}

/** What such a name is in the project's source. An object stands for its class. */
export function ownSourceOf(solver: Solver, { name }: External, at: Cell): Values {
  const [top = "", ...steps] = name.split(".");
  const found = attributesAlong(solver, solver.program.layout.candidatesOf(at.unit.module, top), steps, at);
  return found.filter((value) => value.kind !== "external" && value !== OUTSIDE);
}

/** What a library's name is in the installed sources; unknown where they do not tell. Calls are not followed. */
export function sourceOf(solver: Solver, external: External, at: Cell): Values {
  const find = (): Values => {
    const { program } = solver;
    const steps = external.name.split(".");
    let dotted = steps.shift() ?? "";
    while (steps.length > 1 && program.installed.has(`${dotted}.${steps[0]}`)) dotted += `.${steps.shift()}`;
    const module =
      external.calls > 0 || program.isOwnPackage(rootName(dotted)) ? undefined : program.installed.find(dotted);
    if (module === undefined) return [OUTSIDE];
    const found = attributesAlong(solver, [module], steps, generalCell(solver, moduleOf(solver, module)));
    // One package may hand a name on from another.
    return gather(found, (value) =>
      value.kind === "external" && value.knowledge.library === undefined ? sourceOf(solver, value, at) : [value],
    );
  };
  const sources = solver.valuesOf(solver.part(externalAt(solver, external.path), "source", at, find));
  return sources.length > 0 ? sources : [OUTSIDE];
}
