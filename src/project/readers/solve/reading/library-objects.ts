import { rootName } from "../../../../source/collections.ts";
import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { isDistinctive, knowledgeOf, libraryOf, readerMethods } from "../../../libraries/index.ts";
import { CALLBACK_METHODS } from "../../../libraries/standard-library-forms.ts";
import type { Program } from "../../link/program.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "../state/bounds.ts";
import { behaviourOf, CALL, extend, externalAt, isSuspect } from "../state/externals.ts";
import { argumentAt, cellAt, generalCell, positional, withFirst } from "../state/frames.ts";
import { mayBeOnModule } from "../state/namesakes.ts";
import { type Call, type Cell, type External, OUTSIDE, type Use } from "../state/values.ts";
import { usesFrom } from "../uses/uses.ts";
import type { Reach } from "../uses/walk.ts";
import { causeAt, doubt, type Findings, readingBy } from "./findings.ts";
import { callLibrary, type Pending, readArgument } from "./library-calls.ts";
import { open } from "./readings.ts";

// Readers are found by following the names of libraries forwards, from their imports.

function mayLeadToReader({ solver, concern }: Findings, value: External): boolean {
  const { knowledge, calls } = value;
  const { reader, behaviour, library, hasReaders, isStandard, isFollowed } = knowledge;
  if ((calls > 2 && library !== undefined) || (calls > 0 && isStandard && !value.name.includes("singledispatch")))
    return false;
  if (concern === "fails" && !knowledge.mayFail) return false;
  if (behaviour === "wraps" || behaviour === "rewraps") return concern === "inspects";
  if (reader !== undefined || hasReaders || isFollowed) return true;
  if (isStandard) return false;
  if (library !== undefined) return calls === 0 && library.readers !== undefined;
  return isSuspect(solver, value) || solver.program.installedReaders.mayDispatch(value.name);
}

export function pursue(findings: Findings, cell: Cell, value: External, pending?: Pending, shared?: Reach): void {
  const { solver } = findings;
  if (pending === undefined && !mayLeadToReader(findings, value)) return;
  const { unit } = cell;
  if (unit.module.installed || !findings.isFirst(cell, value.path)) return;
  const { library, reader, hasReaders } = value.knowledge;
  if (library === undefined) findings.watched.add(unit);
  // Where no data says which of its attributes read, any may, and there would be no end to them.
  const reach = pending || reader || hasReaders ? undefined : (shared ?? { left: BOUNDS.shortReach });
  if (reach !== undefined && !mayBeOnModule(cell) && --reach.left < 0) {
    release(findings, value, cell);
    return;
  }
  const wants = (name: string): boolean =>
    name === "__dict__" || mayLeadToReader(findings, extend(solver, cell, value, name));
  const subject = { value, reach, wantsCalls: true, shunsGuesses: library === undefined || value.calls === 0, wants };
  findings.later(cell, () => {
    for (const use of solver.inquire(cell, BOUNDS.calleeHops, () => usesFrom(solver, cell, subject), true))
      if (use.kind === "unknown") release(findings, value, cell);
      else apply(findings, value, use, pending, reach);
  });
}

function apply(findings: Findings, value: External, use: Use, pending: Pending | undefined, reach?: Reach): void {
  const { solver } = findings;
  const onward = (at: Cell, next: External, rest?: Pending): void => pursue(findings, at, next, rest, reach);
  if (use.kind === "call") {
    const { call } = use;
    const first = argumentAt(call, 0);
    if (pending !== undefined && first !== undefined && (call.isDecorator || !pending.onlyAsDecorator))
      readArgument(findings, first, call, pending.reading);
    const next = callLibrary(findings, value, call);
    const results =
      behaviourOf(value) === "imports"
        ? solver.ask(call.result, 0)
        : [extend(solver, call.result, value, CALL, call.isDecorator ? "standIn" : undefined)];
    for (const result of results) if (result.kind === "external") onward(call.result, result, next);
  } else if (use.kind === "read") {
    const { at } = use;
    const op = at.unit.op(at.node);
    const name = at.unit.name(at.node);
    if (op === Op.Class) inherit(findings, value, at);
    else if (name === "__dict__") pursueComputed(findings, value, at, reach);
    else if (op === Op.Attribute) onward(at, extend(solver, at, value, name));
    else for (const item of solver.ask(at, 0)) onward(at, item.kind === "external" ? item : value);
  } else if (use.kind === "store" || use.kind === "put") {
    for (const setter of use.kind === "put" ? ["__setitem__"] : ["__setattr__", use.key ?? ""])
      if (value.calls > 0 && knowledgeOf(`${value.name}.${setter}`).reader !== undefined)
        callLibrary(findings, extend(solver, use.at, value, setter), { result: use.at, args: [positional(use.value)] });
  } else if (use.kind === "exit") release(findings, value, use.at);
}

/** An attribute by a name that is not known may be any of its readers. */
function pursueComputed(findings: Findings, value: External, namespace: Cell, reach?: Reach): void {
  const { solver } = findings;
  const { unit, frame, node } = namespace;
  if (findings.concern === "fails") return;
  for (const [, user] of unit.users(node)) {
    const at = cellAt(solver, frame, user);
    for (const member of solver.ask(at, BOUNDS.calleeHops))
      if (member.kind === "external") pursue(findings, at, member, undefined, reach);
      else if (
        value.knowledge.library === undefined ||
        (value.knowledge.hasReaders && value.calls > 0 && !value.knowledge.isStandard)
      )
        open(findings, OUTSIDE, doubt(causeAt(at, "handed", value.name)), at);
  }
}

/** A subclass has its base's readers, and so have its objects. */
function inherit(findings: Findings, base: External, statement: Cell): void {
  const { solver } = findings;
  if (!base.knowledge.hasReaders || base.knowledge.isStandard) return;
  pursue(findings, statement, base);
  const { unit, node } = statement;
  for (const method of unit.definitionsIn(node)) {
    const self = unit.has(method, Flag.TakesInstance) ? unit.operand(method, Role.Parameter) : undefined;
    if (self !== undefined)
      pursue(findings, generalCell(solver, { unit, node: self }), extend(solver, statement, base, CALL));
  }
}

/** A reader that has escaped may be called with anything. */
function release(findings: Findings, value: External, at: Place): void {
  const { reader, hasReaders } = value.knowledge;
  if (findings.concern === "fails") return;
  const isPicky = reader?.bareOnly || reader?.onlyBesideExec || reader?.members || reader?.onlyWith;
  if (reader !== undefined && !isPicky && !hasReaders && !value.path.endsWith(CALL))
    open(findings, OUTSIDE, readingBy(at, value.name, reader), at);
  else if (value.calls > 0 && (hasReaders || isSuspect(findings.solver, value))) {
    const group = findings.solver.program.company.groupOf(at.unit.module);
    if (findings.isFirst(group, value.path)) findings.looseReaders.push([value, at.unit]);
  }
}

/** Of an absent package any name may be a method, but for one that the standard library, or one beside the caller, has. */
function mayBeMethodOf(program: Program, dotted: string, method: string, caller: Unit): boolean {
  const { installed, installedReaders } = program;
  if (installed.has(rootName(dotted))) return installedReaders.defines(dotted, method);
  const hasIt = (top: string): boolean => installed.has(top) && installedReaders.defines(top, method);
  return !CALLBACK_METHODS.has(method) && !program.packagesNear(caller).some(hasIt);
}

/** The unknown object whose method is given a definition may be a library's that has escaped, or that came from outside. */
export function guessReceiver(findings: Findings, method: string, written: Call): void {
  const { solver } = findings;
  const { program } = solver;
  const { result } = written;
  const { unit } = result;
  const call = withFirst(written, "guessed", () => [], { isGuessed: true });
  // A name that the project or a container has too says nothing about the receiver.
  const isStrange = isDistinctive(method) && program.find(Op.Function, method, unit).length === 0;
  for (const [holder, where] of findings.looseReaders) {
    if (
      (!isStrange && !holder.knowledge.hasReaders) ||
      !program.meet(where, unit) ||
      !findings.isFirst(call, holder.path)
    )
      continue;
    const callee = extend(solver, result, holder, method);
    const isPlausible = isStrange && isSuspect(solver, callee) && mayBeMethodOf(program, callee.name, method, unit);
    if ((callee.knowledge.reader !== undefined && !program.isOwnPackage(rootName(callee.name))) || isPlausible)
      callLibrary(findings, callee, call);
  }
  // A common name counts only for the libraries that this very module imports.
  for (const top of new Set(isDistinctive(method) ? program.packagesNear(unit) : program.packagesOf(unit)))
    for (const path of readerMethods(libraryOf(top), method)) callLibrary(findings, externalAt(solver, path), call);
}
