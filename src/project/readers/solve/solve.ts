import { ANY_NAME, Flag, Op } from "../../../syntax/records/constraints.ts";
import { libraryOf } from "../../libraries/index.ts";
import { standardLibrary } from "../../libraries/standard-library.ts";
import { ANNOTATION_ATTRIBUTES, FIELD_TABLES, LAZY_ATTRIBUTES } from "../../libraries/standard-library-forms.ts";
import { spelledBy } from "../link/company.ts";
import type { Program } from "../link/program.ts";
import type { Unit } from "../link/unit.ts";
import { readCertainly } from "./certain-readings.ts";
import { holdFor, trackThings } from "./openings.ts";
import { escapeValue, overflow } from "./reading/escape.ts";
import { causeAt, doubt, read, readingBy } from "./reading/readings.ts";
import { attribute } from "./rules/attributes.ts";
import { callValue } from "./rules/calls.ts";
import { derive, findHiddenMarkers, runSchemaHook } from "./rules/classes.ts";
import { constrain, leaveUnknown, narrow } from "./rules/constrain.ts";
import { item, iterate } from "./rules/containers.ts";
import { forward, seek } from "./rules/forward.ts";
import { moduleOf } from "./rules/modules.ts";
import { BOUNDS } from "./state/bounds.ts";
import { classAt, generalCell, moduleAt, operandCell } from "./state/frames.ts";
import { link } from "./state/hierarchy.ts";
import { type Purpose, type Rules, Solver } from "./state/solver.ts";
import { isOpaque, OUTSIDE } from "./state/values.ts";

const RULES: Rules = {
  constrain,
  forward,
  leaveUnknown,
  overflow,
  seek,
  escape: escapeValue,
  call: callValue,
  attribute,
  item,
  iterate,
  derive,
  narrow,
};
const PROBES = [...ANNOTATION_ATTRIBUTES, ...LAZY_ATTRIBUTES, ...FIELD_TABLES];
/** Attributes whose holders the judge asks about. */
export const REBUILDERS = ["model_rebuild", "update_forward_refs"];

export function newSolver(program: Program, purpose: Purpose): Solver {
  return new Solver(program, RULES, purpose);
}

/** Finds every reading, starting from the readers. */
export function solve(program: Program, purpose: Purpose): Solver {
  const solver = newSolver(program, purpose);
  for (const unit of program.units)
    for (const node of unit.nodes(Op.Class)) link(solver, classAt(solver, { unit, node }));
  solver.settle();
  for (const unit of program.units) solver.later(moduleAt(solver, unit), () => openRoots(solver, unit));
  solver.settle();
  holdEscaped(solver);
  readCertainly(solver);
  return solver;
}

function openRoots(solver: Solver, unit: Unit): void {
  const { program, findings } = solver;
  const named = (op: Op, names: string[]): number[] =>
    names.flatMap((name) => unit.named(name)).filter((node) => unit.op(node) === op && !unit.has(node, Flag.Guarded));
  const cell = (node: number): ReturnType<typeof generalCell> => generalCell(solver, { unit, node });
  if (!unit.isLowered) doubtWhatIsNamed(solver, unit);
  for (const node of named(Op.Attribute, PROBES)) solver.open(cell(node));
  for (const node of named(Op.Attribute, ["__subclasses__"])) {
    solver.demand(cell(node), BOUNDS.readerHops);
    solver.watch(operandCell(solver, cell(node)), (base) => {
      if (!isOpaque(base)) return;
      findings.enumerators.add(unit);
      findings.watched.add(unit);
    });
  }
  for (const node of [...named(Op.Attribute, REBUILDERS), ...named(Op.Store, ["__module__"])])
    solver.demand(operandCell(solver, cell(node)));
  // A library's name is tracked from the start if it may lead to a reader.
  for (const node of [...unit.nodes(Op.Import), ...unit.nodes(Op.Global)]) {
    const record = unit.importAt(node);
    const isOwn =
      record !== undefined &&
      program.targetsOf(unit, record).length > 0 &&
      libraryOf(record.module.split(".")[0] ?? "") === undefined;
    if (!isOwn && !unit.has(node, Flag.Guarded)) solver.open(cell(node));
  }
  for (const node of unit.constraints.definitions) {
    // A decorator that is not known may read.
    const isTyped = unit.op(node) === Op.Class || unit.has(node, Flag.Annotated);
    for (const decoration of isTyped && !unit.has(node, Flag.Guarded) ? unit.decorationsOf(node) : []) {
      solver.open(cell(decoration));
      solver.demand(operandCell(solver, cell(decoration)));
    }
    if (unit.op(node) !== Op.Class) continue;
    const definition = classAt(solver, { unit, node });
    findHiddenMarkers(solver, definition);
    for (const { hooks = {} } of program.packagesNear(unit).flatMap((top) => libraryOf(top) ?? []))
      for (const [name, handler] of Object.entries(hooks))
        if (unit.members(node).has(name)) runSchemaHook(solver, definition, name, handler);
  }
  // An object of such a library may be any unknown receiver, or a base's part of an object.
  const mayRead = (top: string): boolean => libraryOf(top) !== standardLibrary && libraryOf(top)?.readers !== undefined;
  if (!program.taught.isEmpty || program.packagesOf(unit).some(mayRead)) findings.watched.add(unit);
  if (solver.purpose === "inspects") {
    // Frameworks, mocks and test runners take signatures freely.
    const reading = readingBy(moduleAt(solver, unit), "a library", { mode: "inspects", takes: "all" });
    findings.openings.set(program.company.groupOf(unit.module).path, { reading, source: OUTSIDE, unit });
  }
}

/** Code that cannot be parsed may read whatever it names. */
function doubtWhatIsNamed(solver: Solver, unit: Unit): void {
  const site = moduleAt(solver, unit);
  for (const [dotted] of unit.module.original.summary.strings) {
    const { module, attributes: [name] = [] } = spelledBy(solver.program.layout, unit.module, dotted) ?? {};
    if (module === undefined || name === undefined || name === ANY_NAME) continue;
    const found = solver.cell(site);
    attribute(solver, moduleOf(solver, module), name, found);
    read(solver, found, { ...doubt(causeAt(site, "unparsed", unit.module.path)), isFaint: true });
  }
}

/** Holding a thing lets the types that it names escape, and following things finds more readers, so this repeats. */
function holdEscaped(solver: Solver): void {
  const { program, findings } = solver;
  const tracked = new Map<Unit, ReturnType<typeof trackThings>>();
  for (let steps = -1; steps !== solver.steps; ) {
    steps = solver.steps;
    const openings = [...findings.openings.values()];
    const alert = program.groupsOf([...findings.watched, ...openings.map(({ unit }) => unit)]);
    for (const unit of program.units)
      if (!tracked.has(unit) && alert.some((other) => program.meet(other, unit)))
        tracked.set(unit, trackThings(solver, unit));
    solver.settle(); // What escapes in a module is few, so a reader that holds nothing else looks at nothing else.
    const escaped = [...tracked.values()].flat().filter(({ escapes }) => escapes.length > 0);
    for (const opening of findings.openings.values()) {
      if (opening.reading.mode === "doubt") holdFor(solver, opening, opening.unit, escaped);
      else
        for (const [unit, things] of tracked)
          if (program.meet(opening.unit, unit)) holdFor(solver, opening, unit, things);
    }
    solver.settle();
  }
}
