import { lazily, remember } from "../../../source/collections.ts";
import { Op } from "../../../syntax/records/constraints.ts";
import type { Module } from "../../modules/module.ts";
import type { Program } from "../link/program.ts";
import { linkClasses, linkComputedBases, newSolver, prepare } from "../solve/prepare.ts";
import { solve } from "../solve/solve.ts";
import { BOUNDS } from "../solve/state/bounds.ts";
import { generalCell, operandCell } from "../solve/state/frames.ts";
import type { Hierarchy } from "../solve/state/hierarchy.ts";
import type { Fault, Solver } from "../solve/state/solver.ts";
import { type ClassValue, classOf, isOpaque } from "../solve/state/values.ts";
import { type Conclusions, conclude } from "./conclusions.ts";

/** Some classes, and the groups of modules in which any class may be meant. */
export type Holders = Set<ClassValue | Module>;

/**
 * The solutions of one program. Each is found when it is first asked for, by a solver of its own, so that none depends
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
    const hierarchy = linkClasses(this.program, this.linkFaults);
    const solver = newSolver(this.program, hierarchy, "reads");
    const conclusions = conclude(solve(solver, "fails"));
    const names = conclusions.marks.size > 0 ? ["model_rebuild", "update_forward_refs"] : [];
    const rebuilt = holdersOf(solver, Op.Attribute, names);
    this.faults.push(...this.linkFaults, ...solver.faults);
    return { ...conclusions, rebuilt, hierarchy };
  });

  /** With the computed bases too, which no proof rests on. */
  readonly hierarchy = lazily((): Hierarchy => {
    const { hierarchy } = this.proof();
    const known = this.linkFaults.length;
    linkComputedBases(this.program, hierarchy, this.linkFaults);
    this.faults.push(...this.linkFaults.slice(known));
    return hierarchy;
  });

  /** Every reading that evaluates or may, and the classes that claim another module. */
  readonly evaluation = lazily(() =>
    this.withSolver((solver) => {
      const disguised = holdersOf(solver, Op.Store, ["__module__"]);
      return { ...conclude(solve(solver, "evaluates")), disguised };
    }),
  );

  readonly inspection = lazily(() => this.withSolver((solver) => conclude(solve(solver, "inspects"))));

  private readonly enumerated = lazily((): Holders => {
    if (this.program.find(Op.Attribute, "__subclasses__").length === 0) return new Set();
    return this.withSolver((solver) => ({ holders: holdersOf(solver, Op.Attribute, ["__subclasses__"]) })).holders;
  });

  /** The faults are those that the result rests on. */
  private withSolver<T extends object>(work: (solver: Solver) => T): T & { faults: Fault[] } {
    const solver = prepare(this.program, this.hierarchy());
    const result = work(solver);
    this.faults.push(...solver.faults);
    return { ...result, faults: [...this.linkFaults, ...solver.faults] };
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

/** What one of these attributes may be read or stored on. */
function holdersOf(solver: Solver, op: Op, names: string[]): Holders {
  const { program, hierarchy } = solver;
  const found: Holders = new Set();
  for (const place of names.flatMap((name) => program.find(op, name)))
    for (const value of solver.ask(operandCell(solver, generalCell(solver, place)), BOUNDS.doubtHops)) {
      const holder = classOf(value);
      if (isOpaque(value)) found.add(program.company.groupOf(place.unit.module));
      for (const each of holder === undefined ? [] : value === holder ? [holder] : hierarchy.heirsOf(holder))
        found.add(each);
    }
  return found;
}
