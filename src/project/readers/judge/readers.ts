import { remember } from "../../../source/collections.ts";
import { Flag, MODULE, Op } from "../../../syntax/records/constraints.ts";
import type { TypeSite } from "../../../syntax/records/facts.ts";
import type { RoughSummary } from "../../../syntax/walk/rough-summary.ts";
import { LIBRARIES } from "../../libraries/all.ts";
import { matches } from "../../libraries/index.ts";
import type { ModelRule } from "../../libraries/library.ts";
import type { Reason } from "../../modules/causes.ts";
import type { Module } from "../../modules/module.ts";
import type { Program } from "../link/program.ts";
import type { Unit } from "../link/unit.ts";
import { causeAt, doubt, type Reading, readingBy } from "../solve/reading/findings.ts";
import { isSkipped } from "../solve/reading/readings.ts";
import { Analysis, type Holders } from "./analysis.ts";
import type { Conclusions, Mark } from "./conclusions.ts";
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

function reaches(reading: Mark, { role, name }: TypeSite): boolean {
  // Only a checker that instruments the function's code sees its local annotations.
  if (role === "local") return reading.takes === "all" && reading.mode === "evaluates";
  if (role === "bound") return reading.mode !== "inspects";
  if (role === "field") return !isSkipped(reading, name);
  return role === "return" || role === "variable" || (role === "parameter" && reading.takes !== "return");
}

function needsObjects({ mode, isFragile, model }: Mark, callee: string): boolean {
  return mode !== "evaluates" || isFragile === true || model?.objectFields?.includes(callee) === true;
}

function isLenientField({ lenientFields, strictTypes }: ModelRule, { type }: TypeSite, callee: string): boolean {
  const written = (type.kind === "string" && type.inner) || type;
  const head = written.kind === "subscript" && written.base.kind === "name" ? written.base.path.join(".") : "";
  return lenientFields?.includes(callee) === true || (strictTypes !== undefined && !matches(strictTypes, head));
}

function readerOf(mark: Mark, certain: boolean, needsObjects: boolean): Reader {
  const mode = mark.mode !== "inspects" && isDoubt(mark) ? "doubt" : mark.mode;
  return { mode, certain, needsObjects, reason: () => reasonOf(mark) };
}

const ownerOf = (unit: Unit, site: TypeSite): number | undefined =>
  site.role === "variable" ? MODULE : unit.ownerOf(site);

function marksAt({ marks }: Conclusions, unit: Unit, site: TypeSite): Mark[] {
  return marks.get(unit)?.get(ownerOf(unit, site) ?? -1) ?? [];
}

/** Who reads each annotation of a program: nobody, somebody who may, or somebody who must. */
export class Readers {
  readonly program: Program;
  readonly analysis: Analysis;
  private readonly wholesale = new Map<Unit, Mark[]>();
  private hooks: Conclusions["hooks"] | undefined;

  constructor(program: Program) {
    this.program = program;
    this.analysis = new Analysis(program);
  }

  /** What went wrong inside the analysis, each with its place in the user's code. */
  get faults(): { path: string; line: number; message: string }[] {
    return this.analysis.faults.map(({ unit, node, message }) => ({
      path: unit.module.path,
      line: unit.line(node),
      message,
    }));
  }

  /** The files in which those who are sure to fail read or look up anything. */
  get provenPaths(): string[] {
    const { marks, lookedUp } = this.analysis.proof();
    return [...marks.keys(), ...lookedUp.keys()].map(({ module }) => module.path);
  }

  /** Those who are sure to fail on a missing name. `callee` is the last name of the call that gives a field its value. */
  proversOf(module: Module, site: TypeSite, callee = ""): Reader[] {
    const unit = this.program.unit(module);
    const proof = this.analysis.proof();
    const marks = marksAt(proof, unit, site);
    const isLenient =
      site.role === "local" ||
      marks.some(({ model }) => model !== undefined && isLenientField(model, site, callee)) ||
      (site.role === "field" && unit.isClassVariable(ownerOf(unit, site) ?? MODULE, site.name)) ||
      this.isAmong(proof.rebuilt, unit, site);
    return marks
      .filter((mark) => !isLenient && reaches(mark, site) && !(mark.skipsReturn && site.role === "return"))
      .map((mark) => readerOf(mark, true, needsObjects(mark, callee)));
  }

  /** Those, and all who evaluate it or may. */
  evaluatorsOf(module: Module, site: TypeSite, callee = ""): Reader[] {
    const unit = this.program.unit(module);
    const evaluation = this.analysis.evaluation();
    // Strings are looked up in the module that the class claims to be from.
    const isDisguised = this.isAmong(evaluation.disguised, unit, site);
    const marks = [
      ...marksAt(evaluation, unit, site),
      ...this.marksOfAll(unit),
      ...marksAt(this.analysis.proof(), unit, site),
    ];
    const others = marks
      .filter((mark) => reaches(mark, site))
      .map((mark) => readerOf(mark, false, isDisguised || needsObjects(mark, callee)));
    return others.length === 0 ? others : [...others, ...this.proversOf(module, site, callee)];
  }

  /** Those who only take a signature, which evaluates annotations from Python 3.14 on. */
  inspectorsOf(module: Module, site: TypeSite): Reader[] {
    const inspection = this.analysis.inspection();
    const unsure = inspection.faults.map(
      (fault): Mark => ({ mode: "inspects", takes: "all", cause: causeAt(fault, "fault", "") }),
    );
    return [...marksAt(inspection, this.program.unit(module), site), ...unsure]
      .filter((mark) => reaches(mark, site))
      .map((mark) => readerOf(mark, false, true));
  }

  provenLookUpOf(module: Module, name: string): Reader | undefined {
    const mark = this.analysis.proof().lookedUp.get(this.program.unit(module))?.get(name);
    return mark && readerOf(mark, true, false);
  }

  lookUpOf(module: Module, name: string): Reader | undefined {
    const mark = this.analysis.evaluation().lookedUp.get(this.program.unit(module))?.get(name);
    return this.provenLookUpOf(module, name) ?? (mark && readerOf(mark, false, false));
  }

  /** The functions and classes that exist once the module has loaded, and that something reads. */
  readDefinitionsOf(module: Module): { qualifiedName: string; kind: "class" | "function" }[] {
    const unit = this.program.unit(module);
    const marks = this.analysis.evaluation().marks.get(unit);
    return [...unit.definitions]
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
    const hierarchy = this.analysis.hierarchy();
    const chain = new Set([hierarchy.classAt({ unit, node })]);
    for (const heir of chain) {
      const { value, through } =
        hierarchy.ancestryOf(heir).find((each) => each.value.kind === "external" && each.value.knowledge.model) ?? {};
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
  private marksOfAll(unit: Unit): Mark[] {
    return remember(this.wholesale, unit, () => {
      const { hooks, faults } = this.analysis.evaluation();
      this.hooks ??= [...hooks, ...this.configuredHooks()];
      const fault = faults.find((each) => each.unit.module.installed || this.program.meet(each.unit, unit));
      const hooked = this.hooks.filter(({ prefix }) => unit.module.path.startsWith(prefix)).map(({ mark }) => mark);
      return fault === undefined ? hooked : [...hooked, doubt(causeAt(fault, "fault", ""))];
    });
  }

  private configuredHooks(): Conclusions["hooks"] {
    const { layout } = this.program;
    return layout.all.flatMap((file) =>
      ((file.summary as RoughSummary).packageOptions ?? []).flatMap(([option, names]) => {
        if (!LIBRARIES.some(({ hookOption }) => hookOption === option)) return [];
        const mark = readingBy({ unit: this.program.unit(file), node: MODULE }, `--${option}`, { takes: "all" });
        const paths = names.includes(":all:")
          ? [""]
          : names.flatMap((name) => layout.candidatesOf(file, name).map(({ path }) => path));
        return paths.map((path) => ({ prefix: path.replace(/__init__\.py$/, ""), mark }));
      }),
    );
  }

  private isAmong(holders: Holders, unit: Unit, site: TypeSite): boolean {
    const node = ownerOf(unit, site) ?? MODULE;
    if (holders.size === 0 || unit.op(node) !== Op.Class) return false;
    const of = this.analysis.proof().hierarchy.classAt({ unit, node });
    return holders.has(of) || holders.has(this.program.company.groupOf(unit.module));
  }
}
