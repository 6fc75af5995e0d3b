import { rootName } from "../../../../source/collections.ts";
import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { libraryOf } from "../../../libraries/index.ts";
import { standardLibrary } from "../../../libraries/standard-library.ts";
import { ANNOTATION_ATTRIBUTES, FIELD_TABLES, LAZY_ATTRIBUTES } from "../../../libraries/standard-library-forms.ts";
import { spelledBy } from "../../link/company.ts";
import { spellingsOf } from "../../link/spellings.ts";
import type { Unit } from "../../link/unit.ts";
import { lessonAbout } from "../sources/calls.ts";
import { moduleAttribute, moduleOf } from "../sources/modules.ts";
import { BOUNDS } from "../state/bounds.ts";
import { callAt, functionAt, generalCell, operandCell } from "../state/frames.ts";
import { type Cell, OUTSIDE } from "../state/values.ts";
import { handlerFor } from "../uses/implicit-calls.ts";
import { derive, findHiddenMarkers } from "./classes.ts";
import { causeAt, doubt, type Findings, readingBy, vary } from "./findings.ts";
import { readArgument, resolveCall } from "./library-calls.ts";
import { pursue } from "./library-objects.ts";
import { open, read } from "./readings.ts";
import { probe } from "./views.ts";

/** The builtins that may lead to a reader. */
const BUILTINS = ["type", "help", "__import__"];

/** Starts from everything in one module that may read annotations. */
export function readFrom(findings: Findings, unit: Unit): void {
  const { solver } = findings;
  const { program, hierarchy } = solver;
  const cells = (nodes: readonly number[]): Cell[] =>
    nodes.filter((node) => !unit.has(node, Flag.Guarded)).map((node) => generalCell(solver, { unit, node }));
  if (!unit.isLowered) doubtWhatIsNamed(findings, unit);
  for (const name of [...ANNOTATION_ATTRIBUTES, ...LAZY_ATTRIBUTES, ...FIELD_TABLES])
    for (const cell of cells(unit.find(Op.Attribute, name))) probe(findings, cell);
  const globals =
    unit.module.importsOf("*").length > 0
      ? unit.nodes(Op.Global)
      : BUILTINS.flatMap((name) => unit.find(Op.Global, name));
  for (const cell of cells([...program.libraryImportsOf(unit), ...globals]))
    for (const value of solver.ask(cell, 0)) if (value.kind === "external") pursue(findings, cell, value);
  const mayDoubt = findings.concern !== "fails";
  for (const node of mayDoubt ? unit.notableDefinitions() : unit.classesAndHooks()) {
    const isClass = unit.op(node) === Op.Class;
    if (mayDoubt && (isClass || unit.has(node, Flag.Annotated)) && !unit.has(node, Flag.Guarded))
      for (const decoration of cells(unit.decorationsOf(node))) doubtDecorator(findings, decoration);
    if (isClass) {
      const heir = hierarchy.classAt({ unit, node });
      for (const parent of hierarchy.ancestryOf(heir)) derive(findings, heir, parent);
      findHiddenMarkers(findings, heir);
    } else if (unit.isHook(node)) pursueHandler(findings, generalCell(solver, { unit, node }));
  }
  if (!program.taught.isEmpty) for (const cell of cells(unit.nodes(Op.Call))) applyLesson(findings, cell);
  // An object of such a library may be any unknown receiver, or a base's part of an object.
  const mayRead = (top: string): boolean => libraryOf(top) !== standardLibrary && libraryOf(top)?.readers !== undefined;
  if (program.packagesOf(unit).some(mayRead)) findings.watched.add(unit);
  // Frameworks, mocks and test runners take signatures freely.
  open(findings, OUTSIDE, readingBy({ unit, node: MODULE }, "a library", { mode: "inspects", takes: "all" }), { unit });
}

/** A decorator that is not known may read. */
function doubtDecorator(findings: Findings, decoration: Cell): void {
  const { solver } = findings;
  const { unit, node } = decoration;
  if (resolveCall(findings, decoration, BOUNDS.doubtHops)) return;
  const [written = "a value", imported] = spellingsOf(unit, unit.operand(node, Role.Target) ?? MODULE);
  // In a described library's own repository, its data says what its decorators do.
  const top = rootName(imported ?? "");
  if (solver.program.isOwnPackage(top) && libraryOf(top) !== undefined) return;
  read(
    findings,
    operandCell(solver, decoration, Role.Value),
    doubt(causeAt(decoration, "handed", imported ?? written, imported), true),
  );
}

/** pydantic hands a hook of a class a handler that reads whatever it is given. */
function pursueHandler(findings: Findings, method: Cell): void {
  const { unit, node } = method;
  const handler = handlerFor(findings.solver, functionAt(method));
  const [, , parameter] = unit.all(node, Role.Parameter);
  if (handler && parameter) pursue(findings, generalCell(findings.solver, { unit, node: parameter }), handler);
}

function applyLesson(findings: Findings, result: Cell): void {
  const { solver } = findings;
  const call = callAt(solver, result);
  const callees = operandCell(solver, result);
  if (call.args.every(({ cell }) => cell.unit.isData(cell.node))) return;
  for (const callee of [OUTSIDE, ...solver.ask(callees, BOUNDS.calleeHops)]) {
    const lesson = lessonAbout(solver, callees, callee);
    if (lesson?.lesson !== "reader") continue;
    const reading = vary(readingBy(result, lesson.name, { takes: "all", spreads: "records" }), { isStrict: true });
    for (const { cell } of call.args) readArgument(findings, cell, call, reading);
  }
}

/** Code that cannot be parsed may read whatever it names. */
function doubtWhatIsNamed(findings: Findings, unit: Unit): void {
  const { solver } = findings;
  const at = generalCell(solver, { unit, node: MODULE });
  for (const [dotted] of unit.module.summary.strings) {
    const { module, attributes: [name] = [] } = spelledBy(solver.program.layout, unit.module, dotted) ?? {};
    if (module === undefined || name === undefined || name === ANY_NAME) continue;
    const found = solver.derived(at, dotted, () => moduleAttribute(solver, moduleOf(solver, module), name, at));
    read(findings, found, doubt(causeAt(at, "unparsed", unit.module.path), true));
  }
}
