import { rootName } from "../../source/collections.ts";
import { Flag, Op } from "../../syntax/records/constraints.ts";
import { IDLE_CALL, LOOKING_METHODS, STATE_CHANGER } from "../libraries/standard-library-forms.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Module } from "../modules/module.ts";
import type { Readers } from "../readers/judge/readers.ts";
import type { Unit } from "../readers/link/unit.ts";
import { nameDescriptors } from "../readers/solve/rules/classes.ts";
import { sourceOf } from "../readers/solve/rules/installed-code.ts";
import { newSolver } from "../readers/solve/solve.ts";
import { cellAt, classAt, operandCell, topFrame } from "../readers/solve/state/frames.ts";
import { ancestorsOf, link } from "../readers/solve/state/hierarchy.ts";
import type { Solver } from "../readers/solve/state/solver.ts";
import {
  type Call,
  type External,
  type Frame,
  isTraced,
  type Site,
  type Value,
} from "../readers/solve/state/values.ts";

/** Something that importing a module may do to others. */
export interface Effect {
  line: number;
  /** Completes "shop.csv_format ...". */
  action: string;
  /** The project's modules whose state it changes. */
  targets: Module[];
}

/** What a module's top-level code may do outside that module. It is quiet only if each statement is shown to be. */
export function effectOf(readers: Readers, module: Module): Effect | undefined {
  const unit = readers.program.unit(module);
  const found = [...new Rehearsal(readers, unit).effects, ...importsForEffect(readers, module)];
  const [first] = found.sort((a, b) => a.line - b.line);
  return first && { ...first, targets: [...new Set(found.flatMap(({ targets }) => targets))] };
}

function importsForEffect({ program }: Readers, module: Module): Effect[] {
  return module.summary.imports
    .filter(({ name, alias, usage, timing }) => (name ?? alias) === undefined && usage === "none" && timing === "load")
    .filter((record) => !record.tolerant && !record.local && !STDLIB_MODULES.has(rootName(record.module)))
    .filter((record) => program.layout.target(module, record) === undefined)
    .map(({ line, module: name }) => ({ line, action: `imports ${name} for its effect`, targets: [] }));
}

/** Follows the loading of one module through every call, and notes each change to an object that it did not make. */
class Rehearsal {
  readonly effects: Effect[] = [];
  private readonly readers: Readers;
  private readonly unit: Unit;
  private readonly solver: Solver;
  /** The runs that loading makes, each with the statement of the module that leads to it. */
  private readonly runs = new Map<Frame, Site | undefined>();

  constructor(readers: Readers, unit: Unit) {
    this.readers = readers;
    this.unit = unit;
    const solver = newSolver(readers.program, "loads");
    this.solver = solver;
    solver.onCall = (callee, call) => this.runs.has(call.result.frame) && this.judgeCall(callee, call);
    solver.onRun = (frame, { result }) => {
      if (!this.runs.has(result.frame)) return;
      if (frame === undefined) this.note(result, "makes more calls than can be followed");
      else this.run(frame, this.statementOf(result));
    };
    this.run(topFrame(solver, unit), undefined);
    solver.settle();
    for (const fault of solver.findings.faults) this.note(fault, "could not be analysed");
  }

  private statementOf(site: Site): Site {
    return this.runs.get(site.frame) ?? site;
  }

  private note(site: Site, action: string, changed?: Value): void {
    const { frame, node } = this.statementOf(site);
    const owner =
      changed?.kind === "external"
        ? changed.birth?.unit
        : changed && isTraced(changed)
          ? changed.frame.unit
          : undefined;
    const targets = owner === undefined || owner === this.unit || owner.module.installed ? [] : [owner.module];
    this.effects.push({ line: frame.unit === this.unit ? frame.unit.line(node) : 1, action, targets });
  }

  private isOwnRun(frame: Frame | undefined): boolean {
    return (
      frame !== undefined &&
      (frame.of === undefined ? frame.unit === this.unit : frame.call !== undefined && this.runs.has(frame))
    );
  }

  private isOwn(value: Value): boolean {
    if (value.kind === "text" || value.kind === "nothing") return true;
    if (value.kind === "unknown") return false;
    if (value.kind === "namespace" || value.kind === "family") return this.isOwn(value.of);
    if (value.kind === "bound") return this.isOwn(value.target);
    // A function such as `getcontext` hands out what others share.
    if (value.kind === "external")
      return this.isOwnRun(value.birth) && (value.isStandIn === true || /\.[A-Z_]\w*\(\)/.test(value.path));
    return this.isOwnRun(value.frame) || (value.kind === "class" && this.runs.has(value.body));
  }

  private run(frame: Frame, statement: Site | undefined): void {
    if (this.runs.has(frame)) return;
    this.runs.set(frame, statement);
    const { solver } = this;
    const { unit } = frame;
    if (unit !== this.unit && unit.has(frame.node, Flag.Rebinds) && frame.of?.frame.call === undefined)
      this.note({ frame, node: frame.node }, `calls ${unit.localName(frame.node)}, which sets a global`, frame.of);
    for (const node of unit.actionsIn(frame.node)) {
      if (unit.has(node, Flag.Dormant)) continue;
      const cell = cellAt(solver, frame, node);
      const op = unit.op(node);
      if (op === Op.Class) solver.later(cell, () => this.makeClass(cell, statement));
      else {
        solver.open(cell);
        solver.each(operandCell(solver, cell), (holder) => {
          const changed = op === Op.Store ? `the attribute ${unit.name(node)}` : "an item";
          if (op !== Op.Call && !this.isOwn(holder)) this.note(cell, `sets ${changed} of something outside it`, holder);
        });
      }
    }
  }

  private makeClass(site: Site, statement: Site | undefined): void {
    const { solver } = this;
    const { unit } = site.frame;
    const heir = classAt(solver, { unit, node: site.node });
    if (!this.runs.has(heir.frame)) this.runs.set(heir.frame, statement);
    this.run(heir.body, statement);
    link(solver, heir);
    if (solver.program.find(Op.Function, "__set_name__").length > 0) nameDescriptors(solver, heir);
    const joins = (base?: Value): void =>
      this.note(site, `may add the subclass ${unit.name(site.node)} to a registry`, base);
    solver.withHierarchy(heir, () => {
      for (const base of ancestorsOf(solver, heir))
        if (base.frame.unit !== this.unit && this.readers.isEnumerated(base.frame.unit, base.node)) joins(base);
      for (const { value } of heir.ancestry) {
        if (value.kind === "unknown" || (value.kind === "external" && value.knowledge.registers)) joins(value);
        else if (value.kind === "external" && value.knowledge.library === undefined && solver.isFirst(heir, value))
          solver.each(sourceOf(solver, value), ({ kind }) => kind === "unknown" && joins());
      }
    });
  }

  private judgeCall(callee: Value, call: Call): void {
    const { result, isDecorator } = call;
    const { unit } = result.frame;
    const isCall = result.isNode && unit.op(result.node) === Op.Call;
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
      if (!LOOKING_METHODS.has(callee.name) && !this.isOwn(callee.of)) blame(callee.of);
    } else if (callee.kind === "unknown") {
      const method = isCall ? unit.name(operandCell(this.solver, result).node) : "";
      if (isDiscarded || isDecorator || !LOOKING_METHODS.has(method)) blame();
    } else if (callee.kind === "external") {
      const verdict = this.mayChangeOthers(callee, call, isDiscarded);
      if (verdict === undefined) this.judgeLibraryCall(callee, call, blame);
      else if (verdict) blame(callee);
    }
  }

  private mayChangeOthers(callee: External, call: Call, isDiscarded: boolean): boolean | undefined {
    const { name, calls, knowledge } = callee;
    const { behaviour, isStandard } = knowledge;
    const method = name.slice(name.lastIndexOf(".") + 1);
    const isTaught = this.solver.program.taught.about([name])?.lesson === "inert";
    const isModelled =
      behaviour !== undefined && behaviour !== "callsBack" && calls === 0 && !STATE_CHANGER.test(method);
    if (knowledge.registers || behaviour === "imports") return true;
    if (knowledge.quiet || isTaught || isModelled || IDLE_CALL.test(name)) return false;
    if (isDiscarded || STATE_CHANGER.test(method)) return this.isOwn(callee) ? undefined : true;
    const isShared = calls > 0 && !this.isOwnRun(callee.birth);
    return (isShared && (call.isDecorator || !isStandard) && !LOOKING_METHODS.has(method)) || undefined;
  }

  /** A call that neither its name nor its library's data settles is judged by its source and its arguments. */
  private judgeLibraryCall(callee: External, call: Call, blame: (changed?: Value) => void): void {
    const { solver } = this;
    const { calls } = callee;
    const { library, isStandard } = callee.knowledge;
    if (library === undefined && (calls === 0 || call.isDecorator))
      solver.each(sourceOf(solver, callee), (source) => {
        if (source.kind === "function" || source.kind === "class")
          solver.rules.call(solver, source, { ...call, result: solver.cell(call.result) });
        else if (calls === 0) blame();
      });
    // An object that another module made may be entered into, as a table is into its metadata.
    for (const { cell } of isStandard ? [] : call.args)
      solver.each(cell, (given) => {
        const isObject =
          given.kind === "instance" || (given.kind === "external" && given.calls > 0 && !given.knowledge.isStandard);
        if (isObject && !this.isOwnRun(given.kind === "external" ? given.birth : given.frame)) blame(given);
      });
  }
}
