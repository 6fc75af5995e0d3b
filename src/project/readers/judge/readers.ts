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
import { newSolver, prepare } from "../solve/prepare.ts";
import { causeAt, doubt, type Findings, type Reading, readingBy } from "../solve/reading/findings.ts";
import { isSkipped } from "../solve/reading/readings.ts";
import { solve } from "../solve/solve.ts";
import { BOUNDS } from "../solve/state/bounds.ts";
import { generalCell, operandCell } from "../solve/state/frames.ts";
import type { Hierarchy } from "../solve/state/hierarchy.ts";
import type { Fault, Solver } from "../solve/state/solver.ts";
import { type ClassValue, classOf, isOpaque } from "../solve/state/values.ts";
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
  private readonly findings: Findings;
  /** The faults that struck before anybody asked about signatures. */
  private readonly firstFaults: Fault[];
  private inspecting: Findings | undefined;
  private readonly wholesale = new Map<Unit, Reading[]>();
  /** The classes, or whole groups of modules, whose subclasses are listed, that are rebuilt, or that claim another module. */
  private readonly enumerated: Set<ClassValue | Module>;
  private readonly rebuilt: Set<ClassValue | Module>;
  private readonly disguised: Set<ClassValue | Module>;
  private readonly escaping = new Map<ClassValue, boolean>();
  private hooks: Findings["hooks"] | undefined;

  constructor(program: Program) {
    this.program = program;
    this.solver = prepare(program);
    this.enumerated = this.holdersOf(Op.Attribute, ["__subclasses__"]);
    this.rebuilt = this.holdersOf(Op.Attribute, ["model_rebuild", "update_forward_refs"]);
    this.disguised = this.holdersOf(Op.Store, ["__module__"]);
    this.findings = solve(this.solver, "evaluates");
    this.firstFaults = [...this.solver.faults];
  }

  get hierarchy(): Hierarchy {
    return this.solver.hierarchy;
  }

  /** What went wrong inside the analysis, each with its place in the user's code. */
  get faults(): { path: string; line: number; message: string }[] {
    return this.solver.faults.map(({ unit, node, message }) => ({
      path: unit.module.path,
      line: unit.line(node),
      message,
    }));
  }

  /** Whether some code lists the subclasses of a class. */
  isEnumerated(base: ClassValue): boolean {
    const { module } = base.unit;
    if (module.installed) return false;
    const mayList = (each: ClassValue | Module): boolean =>
      each.kind === "module" && this.program.company.meet(each, module);
    const escapes = (): boolean => {
      // A solver of its own, so that the answer does not depend on what was asked before.
      const solver = newSolver(this.program, this.hierarchy, "reads");
      const uses = solver.ask(solver.rules.uses(solver, base, "end"), BOUNDS.calleeHops);
      return uses.some(
        (use) =>
          use.kind === "unknown" ||
          (use.kind === "exit" && this.enumerated.has(this.program.company.groupOf(use.at.unit.module))),
      );
    };
    return this.enumerated.has(base) || ([...this.enumerated].some(mayList) && remember(this.escaping, base, escapes));
  }

  /** `callee` is the last name of the call that gives a field its value. */
  evaluatorsOf(module: Module, site: TypeSite, callee = ""): Reader[] {
    const unit = this.program.unit(module);
    const owner = site.role === "variable" ? MODULE : unit.ownerOf(site);
    const marks = this.findings.marks.get(unit)?.get(owner ?? -1) ?? [];
    const readings = [...marks, ...this.readingsOfAll(unit)].filter((reading) => reaches(reading, site));
    if (readings.length === 0) return [];
    const of =
      owner !== undefined && unit.op(owner) === Op.Class ? this.hierarchy.classAt({ unit, node: owner }) : undefined;
    const isLenient =
      site.role === "local" ||
      marks.some(({ model }) => model?.lenientFields?.includes(callee)) ||
      (owner !== undefined && unit.isClassVariable(owner, site.name) && site.role === "field") ||
      this.isAmong(this.rebuilt, of);
    // Strings are looked up in the module that the class claims to be from.
    const isDisguised = this.isAmong(this.disguised, of);
    return readings.map((reading) =>
      readerOf(
        reading,
        reading.isCertain === true && !isLenient && !(reading.skipsReturn && site.role === "return"),
        reading.mode !== "evaluates" ||
          reading.isFragile === true ||
          isDisguised ||
          reading.model?.objectFields?.includes(callee) === true,
      ),
    );
  }

  /** Those who only take a signature, which evaluates annotations from Python 3.14 on. */
  inspectorsOf(module: Module, site: TypeSite): Reader[] {
    this.inspecting ??= solve(this.solver, "inspects");
    const unit = this.program.unit(module);
    const own =
      this.inspecting.marks.get(unit)?.get(site.role === "variable" ? MODULE : (unit.ownerOf(site) ?? -1)) ?? [];
    const unsure = this.solver.faults.map(
      (fault): Reading => ({ mode: "inspects", takes: "all", cause: causeAt(fault, "fault", "") }),
    );
    return [...own, ...unsure]
      .filter((reading) => reaches(reading, site))
      .map((reading) => readerOf(reading, false, true));
  }

  lookUpOf(module: Module, name: string): Reader | undefined {
    const reading = this.findings.lookedUp.get(this.program.unit(module))?.get(name);
    return reading && readerOf(reading, reading.isCertain === true, false);
  }

  /** The functions and classes that exist once the module has loaded, and that something reads. */
  readDefinitionsOf(module: Module): { qualifiedName: string; kind: "class" | "function" }[] {
    const unit = this.program.unit(module);
    const marks = this.findings.marks.get(unit);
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
    const chain = new Set([this.hierarchy.classAt({ unit, node })]);
    for (const heir of chain) {
      const { value, through } =
        this.hierarchy.ancestryOf(heir).find((each) => each.value.kind === "external" && each.value.knowledge.model) ??
        {};
      if (value?.kind !== "external" || value.knowledge.model === undefined) return undefined;
      if (through !== undefined && !chain.has(through)) chain.add(through);
      else {
        const [name = "", ...bases] = [...chain].map((each) => each.unit.fullName(each.node));
        return { line: unit.line(node), name, rule: value.knowledge.model, bases: [...bases, value.name] };
      }
    }
    return undefined;
  }

  /** Import hooks read whole modules, and a fault holds whatever may be loaded beside it. */
  private readingsOfAll(unit: Unit): Reading[] {
    return remember(this.wholesale, unit, () => {
      this.hooks ??= [...this.findings.hooks, ...this.configuredHooks()];
      const fault = this.firstFaults.find((each) => each.unit.module.installed || this.program.meet(each.unit, unit));
      const hooked = this.hooks
        .filter(({ prefix }) => unit.module.path.startsWith(prefix))
        .map(({ reading }) => reading);
      return fault === undefined ? hooked : [...hooked, doubt(causeAt(fault, "fault", ""))];
    });
  }

  private configuredHooks(): Findings["hooks"] {
    const { layout } = this.program;
    return layout.all.flatMap((file) =>
      ((file.summary as RoughSummary).packageOptions ?? []).flatMap(([option, names]) => {
        if (!LIBRARIES.some(({ hookOption }) => hookOption === option)) return [];
        const reading = readingBy({ unit: this.program.unit(file), node: MODULE }, `--${option}`, { takes: "all" });
        const paths = names.includes(":all:")
          ? [""]
          : names.flatMap((name) => layout.candidatesOf(file, name).map(({ path }) => path));
        return paths.map((path) => ({ prefix: path.replace(/__init__\.py$/, ""), reading }));
      }),
    );
  }

  /** The classes that one of these attributes may be read or stored on, and the groups where that may be any class. */
  private holdersOf(op: Op, names: string[]): Set<ClassValue | Module> {
    const { solver, program } = this;
    const found = new Set<ClassValue | Module>();
    for (const place of names.flatMap((name) => program.find(op, name)))
      for (const value of solver.ask(operandCell(solver, generalCell(solver, place)), BOUNDS.doubtHops)) {
        const holder = classOf(value);
        if (isOpaque(value)) found.add(program.company.groupOf(place.unit.module));
        for (const each of holder === undefined ? [] : value === holder ? [holder] : solver.hierarchy.heirsOf(holder))
          found.add(each);
      }
    return found;
  }

  private isAmong(holders: Set<ClassValue | Module>, of: ClassValue | undefined): boolean {
    return of !== undefined && (holders.has(of) || holders.has(this.program.company.groupOf(of.unit.module)));
  }
}
