import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { matches } from "../../../libraries/index.ts";
import type { ReaderRule } from "../../../libraries/library.ts";
import { FIELD_MARKER } from "../../../libraries/standard-library-forms.ts";
import { spellingsOf } from "../../link/spellings.ts";
import { type Target, targetsOf } from "../sources/calls.ts";
import { sourceOf } from "../sources/modules.ts";
import { isUndescribed } from "../sources/parents.ts";
import { BOUNDS } from "../state/bounds.ts";
import { isSuspect } from "../state/externals.ts";
import { generalCell, memberValues, operandCell } from "../state/frames.ts";
import {
  ANY_MEMBER,
  type Cell,
  type ClassValue,
  classOf,
  type External,
  type Parent,
  unknown,
} from "../state/values.ts";
import { creationOf } from "../uses/implicit-calls.ts";
import { usesThrough } from "../uses/uses.ts";
import { causeAt, doubt, type Findings, readingBy, vary } from "./findings.ts";
import { nameReaders } from "./library-calls.ts";
import { read, readMember, readThing } from "./readings.ts";

/** What a library's base or metaclass, or an unknown one, does with a class when it is made. */
export function derive(findings: Findings, heir: ClassValue, parent: Parent): void {
  const { solver } = findings;
  const { program } = solver;
  const { value, through } = parent;
  if (findings.concern === "fails" && (value.kind !== "external" || value.knowledge.model === undefined)) return;
  if (value.kind === "class") {
    if (value.unit.module.installed && program.installedReaders.mayReadSubclasses(value.unit.module.name))
      runHooks(findings, heir, value, parent.isMetaclass);
    return;
  }
  if (value.kind === "unknown") {
    const [written = "a value", imported] = spellingsOf(parent.unit, parent.node);
    readThing(findings, heir, doubt(causeAt(parent, "base", imported ?? written, imported)));
    return;
  }
  const { model, reader, isStandard } = value.knowledge;
  if (model !== undefined) {
    const kind = through === undefined ? model.kind : `${model.kind} through ${through.unit.fullName(through.node)}`;
    const spreads = model.spreads ? "records" : undefined;
    const mode = model.objects ? "objects" : "evaluates";
    const reading = vary({ mode, takes: "fields", spreads, model, cause: causeAt(heir, "model", kind) });
    findings.models.push({ heir, parent, reading });
    readThing(findings, heir, reading);
  } else if (isUndescribed(solver, value) && mayReadSubclasses(findings, value, parent))
    readThing(findings, heir, doubt(causeAt(parent, "base", value.name, value.name)));
  // A framework takes the signatures of the methods that it calls.
  if (!isStandard) readThing(findings, heir, readingBy(parent, value.name, { mode: "inspects", takes: "all" }));
  const patrols = program.patrolsNear(heir.unit);
  for (const rule of [
    ...(reader?.members ? [reader] : []),
    ...patrols.filter(({ names }) => matches(names, value.name)),
  ])
    readMembers(findings, heir, value, rule);
  // A generic base, such as a factory, may read the class that it is subscripted with.
  if (reader?.members !== undefined && through === undefined && parent.unit.op(parent.node) === Op.Item)
    read(findings, operandCell(solver, generalCell(solver, parent), Role.Key), readingBy(heir, value.name, reader));
}

/** The subclasses of an installed base that may read are in doubt anyway. This only names the reader, where it shows. */
function runHooks(findings: Findings, heir: ClassValue, owner: ClassValue, isMetaclass: boolean): void {
  const { solver } = findings;
  for (const hook of isMetaclass ? ["__new__", "__init__"] : ["__init_subclass__"]) {
    const call = creationOf(solver, heir, hook, owner);
    const cell = call.args[isMetaclass ? 3 : 0]?.cell ?? call.result;
    const targets = (): Target[] => targetsOf(solver, memberValues(solver, owner, hook, "own"), call);
    nameReaders(
      findings,
      solver.inquire(cell, BOUNDS.calleeHops, () => usesThrough(solver, heir, cell, targets())),
    );
  }
}

function mayReadSubclasses({ solver }: Findings, base: External, parent: Parent): boolean {
  if (solver.program.installedReaders.mayReadSubclasses(base.name)) return true;
  const at = generalCell(solver, parent);
  return solver
    .inquire(at, BOUNDS.calleeHops, () => sourceOf(solver, base, at), true)
    .some(({ kind }) => kind === "unknown");
}

function readMembers(findings: Findings, heir: ClassValue, base: External, rule: ReaderRule): void {
  // A member that is no definition is a field or the like.
  const reading = vary(readingBy(heir, base.name, rule), { isFaint: true });
  for (const { unit, node } of findings.solver.hierarchy.ancestorsOf(heir))
    for (const name of unit.members(node).keys())
      if (matches(rule.members, name)) readMember(findings, heir, name, reading);
}

/** A generic model is built for its arguments at once. */
export function readTypeArguments(findings: Findings, subscript: Cell): void {
  const { solver } = findings;
  const key = operandCell(solver, subscript, Role.Key);
  for (const origin of solver.ask(operandCell(solver, subscript), BOUNDS.calleeHops)) {
    const of = classOf(origin);
    for (const base of of === undefined ? [origin] : solver.hierarchy.ancestryOf(of).map(({ value }) => value)) {
      if (base.kind !== "external" || base.knowledge.isStandard || (of === undefined && base.calls > 0)) continue;
      if (base.knowledge.model?.spreads)
        read(findings, key, readingBy(subscript, base.name, { takes: "classes", spreads: "records" }));
      else if (isSuspect(solver, base))
        read(findings, key, doubt(causeAt(subscript, "handed", base.name, base.name), true));
    }
  }
}

/** An alias such as `Shared = ClassVar[int]` decides what kind of field it annotates, which a string would hide. */
export function findHiddenMarkers(findings: Findings, of: ClassValue): void {
  const { solver } = findings;
  const { unit, node } = of;
  if (
    findings.concern !== "evaluates" ||
    (!unit.has(node, Flag.Decorated) && unit.operand(node, Role.Base) === undefined)
  )
    return;
  for (const field of unit.all(node, Role.Field)) {
    const type = unit.operand(field, Role.Type) ?? node;
    if (unit.op(type) !== Op.Variable && unit.op(type) !== Op.Attribute) continue;
    for (const value of solver.ask(generalCell(solver, { unit, node: type }), 0))
      if (
        value === ANY_MEMBER ||
        value === unknown("field") ||
        (value.kind === "bag" && value.origin?.kind === "external" && FIELD_MARKER.test(value.origin.name))
      )
        findings.mark(of, {
          mode: "objects",
          takes: "fields",
          cause: causeAt({ unit, node: field }, "marker", unit.name(field)),
        });
  }
}
