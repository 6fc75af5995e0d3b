import { lazily, remember } from "../../../source/collections.ts";
import { Op } from "../../../syntax/records/constraints.ts";
import type { Module } from "../../modules/module.ts";
import type { Program } from "../link/program.ts";
import type { Place, Unit } from "../link/unit.ts";
import { linkClasses, linkComputedBases, newSolver, prepare } from "../solve/prepare.ts";
import { typedClassesOf } from "../solve/reading/escapes.ts";
import { prove, solve } from "../solve/solve.ts";
import { BOUNDS } from "../solve/state/bounds.ts";
import { generalCell, operandCell } from "../solve/state/frames.ts";
import type { Hierarchy } from "../solve/state/hierarchy.ts";
import type { Fault, Solver } from "../solve/state/solver.ts";
import { type ClassValue, classOf, isOpaque } from "../solve/state/values.ts";
import { type Conclusions, conclude, noConclusions } from "./conclusions.ts";

/** Some classes, and the groups of modules in which any class may be meant. */
export type Holders = Set<ClassValue | Module>;

/**
 * The solutions of one program. Each is found when it is first asked for, by solvers of its own, so that none depends
 * on what was asked before.
 */
export class Analysis {
  readonly program: Program;
  /** All that has gone wrong so far. */
  readonly faults: Fault[] = [];
  private readonly linkFaults: Fault[] = [];
  private readonly escaping = new Map<ClassValue, boolean>();

  constructor(program: Program) {
    this.program = program;
  }

  /** The readings that are sure to fail on a missing name, and the models that are rebuilt with other names. */
  readonly proof = lazily((): Conclusions & { rebuilt: Holders; hierarchy: Hierarchy } => {
    const { program } = this;
    const hierarchy = linkClasses(program, this.linkFaults);
    const proof = { ...noConclusions(), rebuilt: new Set() as Holders, hierarchy };
    const faults = program.overIslands((units) => {
      const solver = newSolver(program, hierarchy, "reads");
      conclude(prove(solver, units), proof);
      addHolders(solver, placesOf(units, Op.Attribute, ["model_rebuild", "update_forward_refs"]), proof.rebuilt);
      return solver.faults;
    });
    this.faults.push(...this.linkFaults, ...faults);
    program.layout.trace?.onProof?.();
    return proof;
  });

  /** With the computed bases too, which no proof rests on. */
  readonly hierarchy = lazily((): Hierarchy => {
    const { hierarchy } = this.proof();
    const known = this.linkFaults.length;
    linkComputedBases(this.program, hierarchy, this.linkFaults);
    this.faults.push(...this.linkFaults.slice(known));
    return hierarchy;
  });

  private readonly typed = lazily(() => typedClassesOf(this.program, this.hierarchy()));

  /** Every reading that evaluates or may, and the classes that claim another module. */
  readonly evaluation = lazily(() => {
    const found = { ...noConclusions(), disguised: new Set() as Holders };
    const faults = this.solveEach((solver, units) => {
      addHolders(solver, placesOf(units, Op.Store, ["__module__"]), found.disguised);
      conclude(solve(solver, units, "evaluates", this.typed()), found);
    });
    return { ...found, faults };
  });

  readonly inspection = lazily(() => {
    const found = noConclusions();
    const faults = this.solveEach((solver, units) => conclude(solve(solver, units, "inspects", this.typed()), found));
    return { ...found, faults };
  });

  private readonly enumerated = lazily((): Holders => {
    const found: Holders = new Set();
    const listings = (units: Unit[]): Place[] => placesOf(units, Op.Attribute, ["__subclasses__"]);
    this.solveEach(
      (solver, units) => addHolders(solver, listings(units), found),
      (units) => listings(units).length > 0,
    );
    return found;
  });

  /** Only one island's solver is in memory at a time. Returns the faults that the results rest on. */
  private solveEach(work: (solver: Solver, units: Unit[]) => void, isDue = (_: Unit[]): boolean => true): Fault[] {
    const hierarchy = this.hierarchy();
    this.typed();
    const faults = this.program.overIslands((units) => {
      if (!isDue(units)) return [];
      const solver = prepare(this.program, hierarchy, units);
      work(solver, units);
      return solver.faults;
    });
    this.faults.push(...faults);
    return [...this.linkFaults, ...faults];
  }

  /** Whether some code lists the subclasses of a class. */
  isEnumerated(base: ClassValue): boolean {
    const { module } = base.unit;
    if (module.installed) return false;
    const { company } = this.program;
    const enumerated = this.enumerated();
    const mayList = (each: ClassValue | Module): boolean => each.kind === "module" && company.meet(each, module);
    const escapes = (): boolean => {
      const solver = newSolver(this.program, this.hierarchy(), "reads");
      const uses = solver.ask(solver.rules.uses(solver, base, "end"), BOUNDS.calleeHops);
      return uses.some(
        (use) => use.kind === "unknown" || (use.kind === "exit" && enumerated.has(company.groupOf(use.at.unit.module))),
      );
    };
    return enumerated.has(base) || ([...enumerated].some(mayList) && remember(this.escaping, base, escapes));
  }
}

function placesOf(units: Unit[], op: Op, names: string[]): Place[] {
  return units.flatMap((unit) => names.flatMap((name) => unit.find(op, name).map((node) => ({ unit, node }))));
}

/** Adds what these attributes may be read or stored on. */
function addHolders(solver: Solver, attributes: Place[], found: Holders): void {
  const { program, hierarchy } = solver;
  for (const place of attributes)
    for (const value of solver.ask(operandCell(solver, generalCell(solver, place)), BOUNDS.doubtHops)) {
      const holder = classOf(value);
      if (isOpaque(value)) found.add(program.company.groupOf(place.unit.module));
      for (const each of holder === undefined ? [] : value === holder ? [holder] : hierarchy.heirsOf(holder))
        found.add(each);
    }
}
