import { lastPart, rootName } from "../../source/collections.ts";
import { Flag, Op, Role } from "../../syntax/records/constraints.ts";
import { actsOnImport } from "../libraries/index.ts";
import { IDLE_CALL, LOOKING_METHODS, STATE_CHANGER } from "../libraries/standard-library-forms.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Module } from "../modules/module.ts";
import type { Analysis } from "../readers/judge/analysis.ts";
import type { Unit } from "../readers/link/unit.ts";
import { newSolver } from "../readers/solve/prepare.ts";
import { itemsIn } from "../readers/solve/sources/bags.ts";
import { callbackOf } from "../readers/solve/sources/behaviours.ts";
import { calleesAt, targetsOf } from "../readers/solve/sources/calls.ts";
import { sourceOf } from "../readers/solve/sources/modules.ts";
import { BOUNDS } from "../readers/solve/state/bounds.ts";
import {
  argumentAt,
  bodyOf,
  callAt,
  cellAt,
  impliedCall,
  memberValues,
  operandCell,
  runOf,
  topFrame,
} from "../readers/solve/state/frames.ts";
import type { Solver } from "../readers/solve/state/solver.ts";
import {
  type Call,
  type Cell,
  type External,
  type Frame,
  isOpaque,
  OUTSIDE,
  type Value,
  type Values,
} from "../readers/solve/state/values.ts";
import { creationOf } from "../readers/solve/uses/implicit-calls.ts";
import { implicitCallsAt } from "./implicit-calls.ts";
import { birthOf, Ownership } from "./ownership.ts";

/** Something that importing a module may do to others. */
export interface Effect {
  line: number;
  /** Completes "shop.csv_format ...". */
  action: string;
  /** The project's modules whose state it changes. */
  targets: Module[];
}

/** What a module's top-level code may do outside that module. It is quiet only if each statement is shown to be. */
export function effectOf(analysis: Analysis, module: Module): Effect | undefined {
  const unit = analysis.program.unit(module);
  const found = [...new Rehearsal(analysis, unit).effects, ...importsForEffect(analysis, module)];
  const [first] = found.sort((a, b) => a.line - b.line);
  return first && { ...first, targets: [...new Set(found.flatMap(({ targets }) => targets))] };
}

function importsForEffect({ program }: Analysis, module: Module): Effect[] {
  return module.summary.imports
    .filter(({ name, alias, usage, timing }) => (name ?? alias) === undefined && usage === "none" && timing === "load")
    .filter((record) => !record.tolerant && !record.local && !STDLIB_MODULES.has(rootName(record.module)))
    .filter((record) => program.layout.target(module, record) === undefined)
    .map(({ line, module: name }) => ({ line, action: `imports ${name} for its effect`, targets: [] }));
}

/** A class that `collections.namedtuple` has made only stores what it is given. */
function isRecordClass(value: Value): boolean {
  return value.kind === "external" && value.path === "collections.namedtuple()";
}

/** Follows the loading of one module through every call, and notes each change to an object that it did not make. */
class Rehearsal {
  readonly effects: Effect[] = [];
  private readonly analysis: Analysis;
  private readonly unit: Unit;
  private readonly solver: Solver;
  private readonly ownership: Ownership;
  /** The runs that loading makes, each with the statement of the module that leads to it. */
  private readonly runs = new Map<Frame, Cell | undefined>();

  constructor(analysis: Analysis, unit: Unit) {
    this.analysis = analysis;
    this.unit = unit;
    const solver = newSolver(analysis.program, analysis.hierarchy(), "loads");
    this.solver = solver;
    this.ownership = new Ownership(solver, unit, (frame) => this.runs.has(frame));
    solver.onRun = (frame, { result }) => {
      if (!this.runs.has(result.frame) || this.runs.has(frame)) return;
      if (frame.call === undefined || this.runs.size > BOUNDS.loadRuns)
        this.note(result, "makes more calls than can be followed");
      else this.runs.set(frame, this.statementOf(result));
    };
    this.runs.set(topFrame(solver, unit), undefined);
    for (const frame of this.runs.keys()) this.run(frame);
    if (solver.faults.length > 0) this.effects.push({ line: 1, action: "could not be analysed", targets: [] });
  }

  private statementOf(at: Cell): Cell {
    return this.runs.get(at.frame) ?? at;
  }

  private note(at: Cell, action: string, changed?: Value): void {
    const { unit, node } = this.statementOf(at);
    const owner = changed && birthOf(this.solver, changed)?.unit;
    const targets = owner === undefined || owner === this.unit || owner.module.installed ? [] : [owner.module];
    this.effects.push({ line: unit === this.unit ? unit.line(node) : 1, action, targets });
  }

  private run(frame: Frame): void {
    const { solver } = this;
    const { unit } = frame;
    if (
      unit !== this.unit &&
      unit.has(frame.node, Flag.Rebinds) &&
      frame.call &&
      !this.ownership.isOwnRun(frame.of?.frame)
    )
      this.note(frame.call.result, `calls ${unit.localName(frame.node)}, which sets a global`, frame.of);
    for (const node of unit.actionsIn(frame.node)) {
      if (unit.has(node, Flag.Dormant)) continue;
      const cell = cellAt(solver, frame, node);
      solver.inquire(cell, BOUNDS.loadHops, () => {
        this.act(cell);
        return [];
      });
    }
  }

  private act(cell: Cell): void {
    const { solver } = this;
    const { unit, node } = cell;
    const op = unit.op(node);
    const orUnknown = (values: Values): Values => (values.length > 0 ? values : [OUTSIDE]);
    if (op === Op.Class) this.makeClass(cell);
    else if (op === Op.Call) this.call(orUnknown(calleesAt(solver, cell)), callAt(solver, cell));
    else for (const [hooks, call] of implicitCallsAt(solver, cell)) this.call(hooks, call);
    const changed = op === Op.Store ? `the attribute ${unit.name(node)}` : op === Op.StoreItem ? "an item" : undefined;
    for (const holder of changed ? orUnknown(solver.valuesOf(operandCell(solver, cell))) : [])
      if (!this.ownership.isOwn(holder)) this.note(cell, `sets ${changed} of something outside it`, holder);
  }

  private call(callees: Values, written: Call): void {
    const { solver } = this;
    for (const { callee, call } of targetsOf(solver, callees, written)) {
      if (callee.kind === "function") runOf(solver, callee, call);
      else this.judgeCall(callee, call);
      const [callback, inner] =
        (callee.kind === "external" && !call.isImplied && callbackOf(solver, callee, call)) || [];
      if (callback && inner) this.call(solver.valuesOf(callback), inner);
    }
  }

  private makeClass(at: Cell): void {
    const { solver } = this;
    const { hierarchy } = solver;
    const { unit } = at;
    const heir = hierarchy.classAt(at);
    const body = bodyOf(solver, heir);
    const statement = this.runs.get(at.frame);
    if (!this.runs.has(body)) this.runs.set(body, statement);
    const joins = (base?: Value): void =>
      this.note(at, `may add the subclass ${unit.name(at.node)} to a registry`, base);
    for (const base of hierarchy.ancestorsOf(heir))
      if (base.unit !== this.unit && this.analysis.isEnumerated(base)) joins(base);
    for (const { value, isMetaclass } of hierarchy.ancestryOf(heir)) {
      if (value.kind === "class")
        for (const hook of isMetaclass ? ["__new__", "__init__"] : ["__init_subclass__"])
          this.call(memberValues(solver, value, hook, "own"), {
            ...creationOf(solver, heir, hook, value),
            result: at,
            made: undefined,
          });
      else if (value.kind === "unknown" || value.knowledge.registers) joins(value);
      else if (value.knowledge.library === undefined && sourceOf(solver, value, at).includes(OUTSIDE)) joins();
    }
    // An enum makes its members at once.
    if (hierarchy.derivesFrom(heir, /^enum\./) && unit.member(at.node, "__init__") !== undefined)
      this.call([heir], impliedCall(solver, at, OUTSIDE));
    for (const [name, variable] of unit.members(at.node)) {
      if (!unit.all(variable, Role.Value).some((value) => unit.op(value) === Op.Call)) continue;
      for (const member of solver.glance(cellAt(solver, body, variable), BOUNDS.calleeHops))
        if (member.kind === "instance")
          this.call(
            memberValues(solver, member.of, "__set_name__", "own"),
            impliedCall(solver, at, member, heir, solver.text(name)),
          );
    }
  }

  private judgeCall(callee: Value, call: Call): void {
    const { result, isDecorator } = call;
    const { unit } = result;
    const isCall = result.compute === undefined && unit.op(result.node) === Op.Call;
    const isDiscarded = isCall && unit.has(result.node, Flag.Discarded);
    const blame = (changed?: Value): void =>
      this.note(
        result,
        isDecorator
          ? "may register a definition through a decorator"
          : "makes a call that may change something outside it",
        changed,
      );
    if (callee.kind === "method") {
      if (!LOOKING_METHODS.has(callee.name) && !this.ownership.isOwn(callee.of)) blame(callee.of);
    } else if (callee.kind === "unknown") {
      const method = isCall ? unit.name(operandCell(this.solver, result).node) : "";
      if (isDiscarded || isDecorator || !LOOKING_METHODS.has(method)) blame();
    } else if (callee.kind === "external" && callee.nature !== "standIn") {
      const verdict = this.actsOnArgument(callee, call) || this.mayChangeOthers(callee, call, isDiscarded);
      if (verdict === undefined) this.judgeLibraryCall(callee, call, blame);
      else if (verdict) blame(callee);
    }
  }

  /** What is harmless by itself may use up an iterator, call a function, or make a subclass that its base notices. */
  private actsOnArgument({ name, knowledge }: External, call: Call): boolean {
    const { solver } = this;
    const { hierarchy } = solver;
    const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
    if (first && /^(?:functools\.reduce|itertools\.starmap)$/.test(name))
      this.call(solver.valuesOf(first), impliedCall(solver, call.result, OUTSIDE, OUTSIDE));
    if (first && name === "builtins.next")
      return solver
        .valuesOf(first)
        .some(
          (value) => (isOpaque(value) || value.kind === "external") && !this.ownership.isOwnRun(birthOf(solver, value)),
        );
    if (!second || knowledge.behaviour !== "makesClass" || name.endsWith("__new__")) return false;
    const notices = (base: Value): boolean =>
      base.kind === "class" &&
      base.unit !== this.unit &&
      (this.analysis.isEnumerated(base) ||
        hierarchy.metaclassesOf(base).length + hierarchy.definersOf(base, "__init_subclass__", "own").length > 0);
    return solver.valuesOf(itemsIn(solver, second)).some(notices);
  }

  private mayChangeOthers(callee: External, call: Call, isDiscarded: boolean): boolean | undefined {
    const { name, calls, knowledge } = callee;
    const { behaviour, isStandard } = knowledge;
    const method = lastPart(name);
    const isTaught = this.solver.program.taught.about([name])?.lesson === "inert";
    const isModelled =
      behaviour !== undefined && behaviour !== "callsBack" && calls === 0 && !STATE_CHANGER.test(method);
    if (behaviour === "imports") return isDiscarded || !this.loadsNothingOfNote(call);
    if (knowledge.registers) return true;
    if (knowledge.quiet || isTaught || isModelled || IDLE_CALL.test(name)) return false;
    if (isDiscarded || STATE_CHANGER.test(method)) return this.ownership.isOwn(callee) ? undefined : true;
    const isShared = calls > 0 && !this.ownership.isOwnRun(callee.birth?.frame);
    return (isShared && (call.isDecorator || !isStandard) && !LOOKING_METHODS.has(method)) || undefined;
  }

  /** Whether a call imports, by its name, a package around the module or what a statement could import in silence. */
  private loadsNothingOfNote({ args: [name, ...others] }: Call): boolean {
    const { module } = this.unit;
    const texts = name === undefined || others.length > 0 ? [] : this.solver.valuesOf(name.cell);
    const isQuiet = (dotted: string): boolean =>
      `${module.name}.`.startsWith(`${dotted}.`) ||
      (this.solver.program.layout.candidatesOf(module, rootName(dotted)).length === 0 && !actsOnImport(dotted));
    return (
      texts.length > 0 && texts.every((each) => each.kind === "text" && each.form === "exact" && isQuiet(each.text))
    );
  }

  /** A call that neither its name nor its library's data settles is judged by its source and its arguments. */
  private judgeLibraryCall(callee: External, call: Call, blame: (changed?: Value) => void): void {
    const { solver } = this;
    const { calls } = callee;
    const { library, isStandard } = callee.knowledge;
    if (library === undefined && (calls === 0 || call.isDecorator))
      for (const source of sourceOf(solver, callee, call.result)) {
        if (source.kind === "function" || source.kind === "class" || source.kind === "bound") this.call([source], call);
        else if (calls === 0 && !isRecordClass(source)) blame();
      }
    // An object that another module made may be entered into, as a table is into its metadata.
    for (const { cell } of isStandard ? [] : call.args)
      for (const value of solver.valuesOf(cell)) {
        const isObject =
          value.kind === "instance" || (value.kind === "external" && value.calls > 0 && !value.knowledge.isStandard);
        if (isObject && !this.ownership.isOwnRun(birthOf(solver, value))) blame(value);
      }
  }
}
