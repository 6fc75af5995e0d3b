import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { libraryOf, matches } from "../../../libraries/index.ts";
import type { ModelRule, ReaderRule } from "../../../libraries/library.ts";
import { FIELD_MARKER } from "../../../libraries/standard-library-forms.ts";
import { spellingsOf } from "../../link/spellings.ts";
import { causeAt, doubt, mark, read, readingBy, readThing } from "../reading/readings.ts";
import { given, namespaceAt } from "../state/carriers.ts";
import { externalAt, isSuspect } from "../state/externals.ts";
import { cellAt, operandCell } from "../state/frames.ts";
import { adopt, ancestorsOf, inheritsReaders, memberOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Ancestry,
  type Call,
  type ClassValue,
  type External,
  KEYWORD,
  OUTSIDE,
  PLAIN,
  type Reading,
  Tracking,
  type Value,
} from "../state/values.ts";
import { sourceOf } from "./installed-code.ts";

/** What a base or a metaclass does with a class when it is made. */
export function derive(solver: Solver, heir: ClassValue, ancestry: Ancestry): void {
  const { value, through, cell, isMetaclass } = ancestry;
  const { unit } = heir.frame;
  if (value.kind === "class") runHooks(solver, heir, value, isMetaclass);
  else if (value.kind === "unknown") {
    const [written = "a value", imported] = spellingsOf(cell.frame.unit, cell.node);
    readThing(solver, heir, doubt(causeAt(cell, "base", imported ?? written, imported)));
  } else if (value.knowledge.model !== undefined) {
    const { model } = value.knowledge;
    const kind =
      through === undefined ? model.kind : `${model.kind} through ${through.frame.unit.fullName(through.node)}`;
    const reading = modelReading(heir, kind, model);
    solver.findings.models.push({ heir, ancestry, reading });
    readThing(solver, heir, reading);
  } else if (isUndescribed(solver, value)) {
    // An installed base may be a model, or register its subclasses.
    if (through === undefined)
      solver.each(
        sourceOf(solver, value),
        (source) => source !== OUTSIDE && adopt(solver, heir, source, cell, isMetaclass),
      );
    const hold = (): void => readThing(solver, heir, doubt(causeAt(cell, "base", value.name, value.name)));
    if (solver.purpose !== "loads" && solver.program.installedReaders.mayReadSubclasses(value.name)) hold();
    else solver.each(sourceOf(solver, value), ({ kind }) => kind === "unknown" && hold());
  }
  if (value.kind !== "external" || unit.module.installed || solver.purpose === "loads") return;
  const { reader, isStandard } = value.knowledge;
  if (inheritsReaders(heir)) solver.track(heir, Tracking.Flow);
  // A framework takes the signatures of the methods that it calls.
  if (!isStandard) readThing(solver, heir, readingBy(cell, value.name, { mode: "inspects", takes: "all" }));
  const patrols = solver.program.packagesNear(unit).flatMap((top) => libraryOf(top)?.patrols ?? []);
  for (const rule of [
    ...(reader?.members ? [reader] : []),
    ...patrols.filter(({ names }) => matches(names, value.name)),
  ])
    readMembers(solver, heir, value, rule);
  if (reader?.members !== undefined && through === undefined) readArguments(solver, heir, value, reader);
}

function isUndescribed(solver: Solver, base: External): boolean {
  return base.knowledge.library === undefined || isSuspect(solver, base);
}

function modelReading(site: ClassValue, name: string, model: ModelRule): Reading {
  const mode = model.objects ? "objects" : "evaluates";
  return {
    mode,
    takes: "fields",
    spreads: model.spreads ? "records" : undefined,
    model,
    cause: causeAt(site, "model", name),
  };
}

function readMembers(solver: Solver, heir: ClassValue, base: External, rule: ReaderRule): void {
  const reading = readingBy(heir, base.name, rule);
  solver.withHierarchy(heir, () => {
    for (const { frame, node } of ancestorsOf(solver, heir))
      for (const name of frame.unit.members(node).keys())
        if (matches(rule.members, name)) read(solver, memberOf(solver, heir, name, "own"), reading);
  });
}

/** A generic base, such as a factory, may read the class that it is subscripted with. */
function readArguments(solver: Solver, { frame, node }: ClassValue, base: External, rule: ReaderRule): void {
  for (const written of frame.unit.all(node, Role.Base))
    if (frame.unit.op(written) === Op.Item)
      read(
        solver,
        operandCell(solver, { frame, node: written }, Role.Key),
        readingBy({ frame, node }, base.name, rule),
      );
}

function creationOf(solver: Solver, heir: ClassValue, ...values: Value[]): Call {
  const { frame, node } = heir;
  const keywords = frame.unit
    .operands(node)
    .filter(([role]) => role >= KEYWORD)
    .map(([label, value]) => ({ role: KEYWORD, keyword: frame.unit.word(label), cell: cellAt(solver, frame, value) }));
  return { result: solver.cell(heir), args: [...given(solver, heir, ...values), ...keywords] };
}

function runHooks(solver: Solver, heir: ClassValue, owner: ClassValue, isMetaclass: boolean): void {
  if (heir.frame.unit.module.installed) return;
  const run = (name: string, ...values: Value[]): void =>
    solver.each(memberOf(solver, owner, name, "own"), (hook) =>
      solver.rules.call(solver, hook, creationOf(solver, heir, ...values)),
    );
  // Installed code has no readers of its own to start from, so the class is followed into it.
  if (owner.frame.unit.module.installed) solver.track(heir, Tracking.Uses);
  if (!isMetaclass) run("__init_subclass__", heir);
  else {
    const namespace = namespaceAt(solver, solver.cell(heir), heir);
    const bases = solver.cell(heir);
    solver.rules.attribute(solver, heir, "__bases__", bases);
    for (const list of bases.values) {
      run("__new__", owner, PLAIN, list, namespace);
      run("__init__", heir, PLAIN, list, namespace);
    }
  }
}

/** Tells each descriptor in a class's body of its owner. */
export function nameDescriptors(solver: Solver, owner: ClassValue): void {
  const { body } = owner;
  const { unit } = body;
  for (const [name, variable] of unit.members(body.node)) {
    if (!unit.all(variable, Role.Value).some((value) => unit.op(value) === Op.Call)) continue;
    solver.each(cellAt(solver, body, variable), (member) => {
      if (member.kind === "unknown") solver.rules.escape(solver, owner, owner);
      if (member.kind !== "instance") return;
      solver.watch(memberOf(solver, member.of, "__set_name__", "own"), (hook) =>
        solver.rules.call(solver, hook, {
          result: solver.cell(owner),
          args: given(solver, owner, member, owner, solver.text(name)),
        }),
      );
    });
  }
}

/** pydantic hands this hook the class itself, and a handler that reads whatever it is given. */
export function runSchemaHook(solver: Solver, owner: ClassValue, name: string, handler: string): void {
  const result = solver.cell(owner);
  const args = given(solver, owner, owner, owner, externalAt(solver, result, handler));
  solver.each(memberOf(solver, owner, name, "own"), (hook) => solver.rules.call(solver, hook, { result, args }));
}

/** An alias such as `Shared = ClassVar[int]` decides what kind of field it annotates, which a string would hide. */
export function findHiddenMarkers(solver: Solver, { body, node }: ClassValue): void {
  const { unit } = body;
  if (!unit.has(node, Flag.Decorated) && unit.operand(node, Role.Base) === undefined) return;
  for (const field of unit.all(node, Role.Field)) {
    const site = { frame: body, node: field };
    const op = unit.op(unit.operand(field, Role.Type) ?? node);
    if (op !== Op.Variable && op !== Op.Attribute) continue;
    solver.each(operandCell(solver, site, Role.Type), (type) => {
      if (type.kind === "bag" && type.origin?.kind === "external" && FIELD_MARKER.test(type.origin.name))
        mark(solver, unit, node, {
          mode: "objects",
          takes: "fields",
          cause: causeAt(site, "marker", unit.name(field)),
        });
    });
  }
}
