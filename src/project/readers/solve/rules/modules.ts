import { rootName } from "../../../../source/collections.ts";
import { ANY_NAME, Flag, MODULE } from "../../../../syntax/records/constraints.ts";
import { boundName, importedPath } from "../../../../syntax/records/summary.ts";
import { libraryOf } from "../../../libraries/index.ts";
import { BUILTIN_NAMES } from "../../../libraries/standard-library-forms.ts";
import { type Module, prefixesOf } from "../../../modules/module.ts";
import { spelledBy } from "../../link/company.ts";
import type { Unit } from "../../link/unit.ts";
import { given } from "../state/carriers.ts";
import { externalAt } from "../state/externals.ts";
import { cellAt, moduleAt, partOf } from "../state/frames.ts";
import { isStored, openNamesakes } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, LOST, type ModuleValue, OUTSIDE, PLAIN, unknown, type Value } from "../state/values.ts";
import { fieldOf } from "./fields.ts";

export function moduleOf(solver: Solver, module: Module): ModuleValue {
  return moduleAt(solver, solver.program.unit(module));
}

export function constrainImport(solver: Solver, cell: Cell): void {
  const { program } = solver;
  const { unit } = cell.frame;
  const record = unit.importAt(cell.node);
  if (record === undefined) return;
  const bindsRoot = unit.has(cell.node, Flag.BindsRoot);
  const targets = program.targetsOf(unit, bindsRoot ? { ...record, module: boundName(record) } : record);
  for (const target of targets) {
    if (record.name === undefined) solver.add(cell, moduleOf(solver, target));
    else solver.rules.attribute(solver, moduleOf(solver, target), record.name, cell);
  }
  const spelled = bindsRoot ? boundName(record) : importedPath(record);
  const path = unit.module.installed ? program.installed.absolute(unit.module, spelled) : spelled;
  const top = rootName(path);
  // In a described library's own repository, its tests and examples are its users.
  const isUser = program.isOwnPackage(top) && libraryOf(top) !== undefined && rootName(unit.module.name) !== top;
  if (targets.length === 0 || isUser) solver.add(cell, top === "" ? OUTSIDE : externalAt(solver, cell, path));
}

/** What a module's star imports give it under a name. */
export function addStarred(solver: Solver, unit: Unit, name: string, to: Cell, onlyOwn = false): void {
  for (const star of unit.module.original.summary.imports) {
    if (star.name !== "*") continue;
    const sources = solver.program.targetsOf(unit, star);
    for (const source of sources)
      if (source.exportsByStar(name)) solver.flow(globalOf(solver, moduleOf(solver, source), name), to);
    if (sources.length > 0 || onlyOwn || name.startsWith("_")) continue;
    solver.add(to, star.module.startsWith(".") ? OUTSIDE : externalAt(solver, to, `${star.module}.${name}`));
  }
}

/** What other code stores in a module's namespace is looked for once the name is needed. */
export function seekModuleStores(solver: Solver, name: string, cell: Cell): void {
  const { unit } = cell.frame;
  if (solver.purpose === "loads" || unit.module.installed) return;
  solver.onDemand(cell, () => {
    if (isStored(solver, name, unit) && !openNamesakes(solver, "outerStores", name, unit)) solver.add(cell, LOST);
  });
}

function globalOf(solver: Solver, holder: ModuleValue, name: string): Cell {
  return partOf(solver, holder, `global ${name}`, (cell) => {
    const { frame } = holder;
    const variable = frame.unit.members(MODULE).get(name);
    const child = solver.program.childOf(frame.unit.module, name);
    if (child !== undefined) solver.add(cell, moduleOf(solver, child));
    if (variable !== undefined) solver.flow(cellAt(solver, frame, variable), cell);
    else if (child === undefined) solver.later(cell, () => addStarred(solver, frame.unit, name, cell));
  });
}

export function moduleAttribute(solver: Solver, holder: ModuleValue, name: string, to: Cell): void {
  const { frame } = holder;
  const { module } = frame.unit;
  if (name === "__name__") solver.add(to, solver.text(module.name));
  else if (name === "__package__")
    solver.add(to, solver.text(module.isPackage ? module.name : (module.parent?.name ?? "")));
  else if (name === "__path__" || name === "__file__") solver.add(to, PLAIN);
  else {
    const found = globalOf(solver, holder, name);
    solver.flow(found, to);
    const members = frame.unit.members(MODULE);
    if (members.has(name) || solver.program.childOf(module, name) !== undefined) return;
    solver.drip(fieldOf(solver, holder, name), to);
    const ask = (hook: Value): void =>
      solver.rules.call(solver, hook, { result: to, args: given(solver, to, solver.text(name)) });
    const hook = members.get("__getattr__");
    if (hook !== undefined) solver.each(cellAt(solver, frame, hook), ask);
    solver.onDemand(to, () => {
      solver.demand(found);
      solver.whenSettled(to, () => {
        if (found.values.length > 0) return;
        for (const each of [name, ANY_NAME]) solver.flow(fieldOf(solver, holder, each), to);
        seekModuleStores(solver, name, to);
        if (!BUILTIN_NAMES.test(name) && (hook === undefined || to.values.length === 0)) solver.add(to, OUTSIDE);
      });
    });
  }
}

export function constrainGlobal(solver: Solver, cell: Cell): void {
  const { unit } = cell.frame;
  const name = unit.name(cell.node);
  const isBuiltin = BUILTIN_NAMES.test(name) && !/^__(?:name|package|path|file)__$/.test(name);
  if (!isBuiltin || unit.members(MODULE).has(name)) moduleAttribute(solver, moduleAt(solver, unit), name, cell);
  else {
    solver.add(cell, externalAt(solver, cell, `builtins.${name}`));
    addStarred(solver, unit, name, cell, true);
  }
}

/** The modules that a string may name. `anchor` is the package for a relative one. */
export function addNamedModules(solver: Solver, name: Value, to: Cell, anchor?: Cell): void {
  const { layout } = solver.program;
  const { module: from } = to.frame.unit;
  if (name.kind === "nothing") return;
  if (name.kind !== "text" || name.text === "" || from.installed) solver.add(to, unknown("module"));
  else if (name.text.startsWith(".") && anchor !== undefined)
    solver.eachSurelyFor(to, anchor, (start) => {
      const base = start.kind === "text" && start.form === "exact" ? start.text : undefined;
      const isUpwards = name.text.startsWith("..");
      addNamedModules(solver, base === undefined || isUpwards ? PLAIN : solver.text(base + name.text, name.form), to);
    });
  else if (name.form === "prefix") {
    const found = layout.modules.filter((module) => module.name.startsWith(name.text));
    for (const module of found) solver.add(to, moduleOf(solver, module));
    if (found.length === 0) solver.add(to, name.text.startsWith(".") ? unknown("module") : OUTSIDE);
  } else {
    const dotted = name.text.replace(":", ".");
    const names = name.form === "piece" ? [rootName(dotted), ...prefixesOf(dotted)] : [dotted];
    const found = names.flatMap((each) => layout.candidatesOf(from, each));
    for (const module of found) solver.add(to, moduleOf(solver, module));
    if (found.length > 0 || spelledBy(layout, from, dotted) !== undefined) return;
    solver.add(to, name.form === "exact" && /^\w/.test(dotted) ? externalAt(solver, to, dotted) : OUTSIDE);
  }
}

/** Opens whatever may give a module: its import statements, and its package's attribute. */
export function seekModule(solver: Solver, value: ModuleValue): void {
  const { unit } = value.frame;
  const { parent, name } = unit.module;
  for (const importer of solver.program.importersOf(unit.module))
    for (const node of importer.plainImports) solver.open(cellAt(solver, moduleAt(solver, importer).frame, node));
  if (parent === undefined) return;
  openNamesakes(solver, "imports", name.slice(name.lastIndexOf(".") + 1), unit);
  solver.track(moduleOf(solver, parent), value.tracking);
}
