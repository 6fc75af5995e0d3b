import { remember } from "../../../source/collections.ts";
import { Flag, MODULE, Op } from "../../../syntax/records/constraints.ts";
import type { TypeSite } from "../../../syntax/records/facts.ts";
import type { RoughSummary } from "../../../syntax/walk/rough-summary.ts";
import { LIBRARIES } from "../../libraries/all.ts";
import type { ModelRule } from "../../libraries/library.ts";
import type { Reason } from "../../modules/causes.ts";
import type { Module } from "../../modules/module.ts";
import type { Program } from "../link/program.ts";
import type { Unit } from "../link/unit.ts";
import { doubt, isSkipped, readingBy } from "../solve/reading/readings.ts";
import { REBUILDERS, solve } from "../solve/solve.ts";
import { classAt, generalCell, moduleAt, operandCell } from "../solve/state/frames.ts";
import { classOf, heirsOf } from "../solve/state/hierarchy.ts";
import type { Solver } from "../solve/state/solver.ts";
import { type ClassValue, isOpaque, type Reading } from "../solve/state/values.ts";
import { isDoubt, reasonOf } from "./reasons.ts";

/** Something that looks at an annotation while the program runs. */
export interface Reader {
  mode: Reading["mode"];
  /** It fails on a name that is not there. */
  certain: boolean;
  /** It would misread the annotation as a string. */
  needsObjects: boolean;
  /** Completes a sentence about the annotation. */
  reason(): Reason;
}

export interface Model {
  line: number;
  name: string;
  rule: ModelRule;
  /** From its own base to the library's. */
  bases: string[];
}

function reaches(reading: Reading, { role, name }: TypeSite): boolean {
  // Only a checker that instruments the function's code sees its local annotations.
  if (role === "local") return reading.takes === "all" && reading.mode === "evaluates";
  if (role === "bound") return reading.mode !== "inspects";
  if (role === "field") return !isSkipped(reading, name);
  return role === "return" || role === "variable" || (role === "parameter" && reading.takes !== "return");
}

function readerOf(reading: Reading, certain: boolean, needsObjects: boolean): Reader {
  const mode = reading.mode !== "inspects" && isDoubt(reading) ? "doubt" : reading.mode;
  return { mode, certain, needsObjects, reason: () => reasonOf(reading) };
}

/** Who reads each annotation of the project: nobody, somebody who may, or somebody who must. */
export class Readers {
  readonly program: Program;
  private readonly solver: Solver;
  private inspecting: Solver | undefined;
  private readonly wholesale = new Map<Unit, Reading[]>();
  private readonly holders = new Map<string, Set<ClassValue | Module>>();
  private hooks: Solver["findings"]["hooks"] | undefined;

  constructor(program: Program) {
    this.program = program;
    this.solver = solve(program, "evaluates");
  }

  /** What went wrong inside the analysis, each with its place in the user's code. */
  get faults(): { path: string; line: number; message: string }[] {
    return [this.solver, this.inspecting ?? []]
      .flat()
      .flatMap(({ findings }) => findings.faults)
      .map(({ frame: { unit }, node, name }) => ({ path: unit.module.path, line: unit.line(node), message: name }));
  }

  /** The classes whose subclasses some code lists. */
  isEnumerated(unit: Unit, node: number): boolean {
    if (unit.module.installed) return false;
    const { enumerated, enumerators } = this.solver.findings;
    const base = classAt(this.solver, { unit, node });
    return (
      enumerated.has(base) ||
      (base.escapes.length > 0 && [...enumerators].some((other) => this.program.meet(other, unit)))
    );
  }

  /** `callee` is the last name of the call that gives a field its value. */
  evaluatorsOf(module: Module, site: TypeSite, callee = ""): Reader[] {
    const unit = this.program.unit(module);
    const owner = site.role === "variable" ? MODULE : unit.ownerOf(site);
    const marks = this.solver.findings.marks.get(unit)?.get(owner ?? -1) ?? [];
    const readings = [...marks, ...this.readingsOfAll(unit)].filter((reading) => reaches(reading, site));
    if (readings.length === 0) return [];
    const of =
      owner !== undefined && unit.op(owner) === Op.Class ? classAt(this.solver, { unit, node: owner }) : undefined;
    const isLenient =
      site.role === "local" ||
      marks.some(({ model }) => model?.lenientFields?.includes(callee)) ||
      (owner !== undefined && unit.isClassVariable(owner, site.name) && site.role === "field") ||
      (of !== undefined && this.isHolder(of, Op.Attribute, REBUILDERS));
    // Strings are looked up in the module that the class claims to be from.
    const isDisguised = of !== undefined && this.isHolder(of, Op.Store, ["__module__"]);
    return readings.map((reading) =>
      readerOf(
        reading,
        reading.isCertain === true && !isLenient && !(reading.skipsReturn && site.role === "return"),
        reading.mode !== "evaluates" ||
          reading.isFragile ||
          isDisguised ||
          reading.model?.objectFields?.includes(callee) === true,
      ),
    );
  }

  /** Those who only take a signature, which evaluates annotations from Python 3.14 on. */
  inspectorsOf(module: Module, site: TypeSite): Reader[] {
    this.inspecting ??= solve(this.program, "inspects");
    const unit = this.program.unit(module);
    const { marks, faults } = this.inspecting.findings;
    const own = marks.get(unit)?.get(site.role === "variable" ? MODULE : (unit.ownerOf(site) ?? -1)) ?? [];
    const unsure = faults.map((cause): Reading => ({ mode: "inspects", takes: "all", cause }));
    return [...own, ...unsure]
      .filter((reading) => reaches(reading, site))
      .map((reading) => readerOf(reading, false, true));
  }

  lookUpOf(module: Module, name: string): Reader | undefined {
    const reading = this.solver.findings.lookedUp.get(this.program.unit(module))?.get(name);
    return reading && readerOf(reading, reading.isCertain === true, false);
  }

  /** The functions and classes that exist once the module has loaded, and that something reads. */
  readDefinitionsOf(module: Module): { qualifiedName: string; kind: "class" | "function" }[] {
    const unit = this.program.unit(module);
    const marks = this.solver.findings.marks.get(unit);
    return [...unit.constraints.definitions]
      .filter(
        (node) => marks?.get(node)?.some(({ cause }) => cause.escape === undefined) && !unit.has(node, Flag.Dormant),
      )
      .filter((node) => unit.enclosing(node).every((scope) => unit.op(scope) === Op.Class))
      .map((node) => ({
        qualifiedName: unit.localName(node),
        kind: unit.op(node) === Op.Class ? "class" : "function",
      }));
  }

  modelAt(module: Module, node: number | undefined): Model | undefined {
    const unit = this.program.unit(module);
    if (node === undefined || unit.op(node) !== Op.Class) return undefined;
    const chain = new Set([classAt(this.solver, { unit, node })]);
    for (const { ancestry } of chain) {
      const { value, through } =
        ancestry.find((each) => each.value.kind === "external" && each.value.knowledge.model) ?? {};
      if (value?.kind !== "external" || value.knowledge.model === undefined) return undefined;
      if (through !== undefined && !chain.has(through)) chain.add(through);
      else {
        const [name = "", ...bases] = [...chain].map((each) => each.frame.unit.fullName(each.node));
        return { line: unit.line(node), name, rule: value.knowledge.model, bases: [...bases, value.name] };
      }
    }
    return undefined;
  }

  /** Import hooks read whole modules, and a fault holds whatever may be loaded beside it. */
  private readingsOfAll(unit: Unit): Reading[] {
    return remember(this.wholesale, unit, () => {
      const { findings } = this.solver;
      this.hooks ??= [...findings.hooks, ...this.configuredHooks()];
      const fault = findings.faults.find(
        ({ frame }) => frame.unit.module.installed || this.program.meet(frame.unit, unit),
      );
      const hooked = this.hooks
        .filter(({ prefix }) => unit.module.path.startsWith(prefix))
        .map(({ reading }) => reading);
      return fault === undefined ? hooked : [...hooked, doubt(fault)];
    });
  }

  private configuredHooks(): Solver["findings"]["hooks"] {
    const { layout } = this.program;
    return layout.all.flatMap((file) =>
      ((file.summary as RoughSummary).packageOptions ?? []).flatMap(([option, names]) => {
        if (!LIBRARIES.some(({ hookOption }) => hookOption === option)) return [];
        const reading = readingBy(moduleAt(this.solver, this.program.unit(file)), `--${option}`, { takes: "all" });
        const paths = names.includes(":all:")
          ? [""]
          : names.flatMap((name) => layout.candidatesOf(file, name).map(({ path }) => path));
        return paths.map((path) => ({ prefix: path.replace(/__init__\.py$/, ""), reading }));
      }),
    );
  }

  /** Whether a class may be what one of these attributes is read or stored on. */
  private isHolder(of: ClassValue, op: Op, names: string[]): boolean {
    const { solver, program } = this;
    const holders = remember(this.holders, `${op} ${names}`, () => {
      const found = new Set<ClassValue | Module>();
      for (const place of names.flatMap((name) => program.find(op, name)))
        for (const value of operandCell(solver, generalCell(solver, place)).values) {
          const holder = classOf(value);
          if (isOpaque(value)) found.add(program.company.groupOf(place.unit.module));
          for (const each of holder === undefined ? [] : value === holder ? [holder] : heirsOf(solver, holder))
            found.add(each);
        }
      return found;
    });
    return holders.has(of) || holders.has(program.company.groupOf(of.frame.unit.module));
  }
}
