import { availableParallelism } from "node:os";
import type { FileResult, ModuleAddress, Plan, PlannedChange } from "../model.ts";
import { commandProbe } from "./command-probe.ts";
import { countCycles, measurePackages, topLevelOf } from "./gains.ts";
import { importProbe } from "./import-probe.ts";
import type { Regression, Unproven, Verification, VerifyRequest } from "./model.ts";
import { findChangeAtFault } from "./narrow.ts";
import { type Failure, newFailure, type Probe, type ProbeResult } from "./probe.ts";
import { Workbench } from "./workbench.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Importing one of these runs a program. */
const PROGRAM = /(^|\/)__main__\.py$|^setup\.py$/;

/** Runs the project's code in a scratch copy, without and with the changes. Writes nothing in the project. */
export function verify(plan: Plan, request: VerifyRequest = {}): Promise<Verification> {
  return Workbench.use(plan, (bench) => new Trial(plan, bench, request).run());
}

class Trial {
  private readonly plan: Plan;
  private readonly bench: Workbench;
  private readonly request: VerifyRequest;
  private readonly baselines = new Map<Probe, ProbeResult>();
  private readonly regressions: Regression[] = [];
  private readonly unproven: Unproven[] = [];
  /** The changes not yet found at fault. */
  private changes: PlannedChange[];

  constructor(plan: Plan, bench: Workbench, request: VerifyRequest) {
    this.plan = plan;
    this.bench = bench;
    this.request = request;
    this.changes = request.changes ?? plan.changes;
  }

  async run(): Promise<Verification> {
    const { plan, bench } = this;
    const { command, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = this.request;
    const modules = this.affectedModules();
    const imports = modules.map((module) => {
      const definitions = plan.readDefinitions(module.path).map(({ qualifiedName }) => qualifiedName);
      return importProbe(bench, module, definitions, timeoutSeconds);
    });
    const commands = command && this.changes.length > 0 ? [commandProbe(bench, command, timeoutSeconds)] : [];

    await this.recordBaselines(commands, "running the command before");
    await this.recordBaselines(imports, "importing before");
    // Leaving a change out makes a new program, so all is tried again until a round leaves nothing out.
    for (let leftOut = -1; leftOut < this.regressions.length; ) {
      leftOut = this.regressions.length;
      await this.leaveOutFaults(imports, "importing after");
      if (leftOut === this.regressions.length) await this.leaveOutFaults(commands, "running the command after");
    }

    const files = this.filesWith(this.changes);
    const worked = (probe: Probe): boolean => this.baselines.get(probe)?.checks[probe.subject] === null;
    // A package that hangs would cost its timeout in every timed run.
    const failing = new Set(this.unproven.map(({ subject }) => subject));
    const packages = topLevelOf(modules, plan).filter(({ name }) => !failing.has(`import ${name}`));
    this.request.onProgress?.({ phase: "timing imports", done: 0, total: 1 });
    return {
      python: bench.python,
      passed: this.changes,
      inconclusive: null,
      unprovenChanges: [],
      regressions: this.regressions,
      unproven: this.unproven,
      modulesImported: imports.filter(worked).length,
      commandPassed: commands.some(worked),
      packages: await measurePackages(bench, packages, files, timeoutSeconds),
      cycles: countCycles(plan, files),
    };
  }

  private affectedModules(): ModuleAddress[] {
    const paths = new Set(this.plan.dependents(this.filesWith(this.changes).map(({ path }) => path)));
    return this.plan.modules().filter(({ path }) => paths.has(path) && path.endsWith(".py") && !PROGRAM.test(path));
  }

  private async recordBaselines(probes: Probe[], phase: string): Promise<void> {
    for (const [probe, result] of await this.runAll(probes, [], phase)) {
      const failure = result.checks[probe.subject];
      if (failure) {
        const partly = result.listsOnlyFailures ? "; only tests that newly fail count" : "";
        const reason = `fails without the changes too (${errorLine(this.bench.withProjectPaths(failure))})${partly}`;
        this.unproven.push({ subject: probe.subject, reason });
      }
      if (!failure || result.listsOnlyFailures) this.baselines.set(probe, result);
    }
  }

  private async leaveOutFaults(probes: Probe[], phase: string): Promise<void> {
    const trusted = probes.filter((probe) => this.baselines.has(probe));
    const leftOutAtStart = this.regressions.length;
    for (const [probe, result] of await this.runAll(trusted, this.changes, phase)) {
      let failure = this.compare(probe, result);
      // One change often breaks many modules: this one may be mended already.
      if (failure && this.regressions.length > leftOutAtStart) failure = await this.failureWith(probe, this.changes);
      if (failure) await this.narrow(probe, failure);
    }
  }

  private async narrow(probe: Probe, failure: Failure): Promise<void> {
    this.request.onProgress?.({ phase: "finding the change at fault", done: 0, total: 1 });
    const regression = await findChangeAtFault(this.changes, failure, (subset) => this.failureWith(probe, subset));
    if (regression) {
      const { line } = regression.change;
      this.regressions.push({ ...regression, keepOut: { comment: "# hintshift: ignore", line, lineAfter: line } });
      this.changes = this.changes.filter((change) => change !== regression.change);
    } else {
      this.baselines.delete(probe);
      const reason = `fails only now and then, whatever the changes (${errorLine(failure.traceback)})`;
      this.unproven.push({ subject: failure.subject, reason });
    }
  }

  private async failureWith(probe: Probe, changes: PlannedChange[]): Promise<Failure | undefined> {
    this.bench.copy.reset(this.filesWith(changes));
    return this.compare(probe, await probe.run(this.baselines.get(probe)));
  }

  private compare(probe: Probe, result: ProbeResult): Failure | undefined {
    const baseline = this.baselines.get(probe);
    const failure = baseline && newFailure(baseline, result);
    return failure && { ...failure, traceback: this.bench.withProjectPaths(failure.traceback) };
  }

  /** In the order of `probes`, however many run at once. */
  private async runAll(probes: Probe[], changes: PlannedChange[], phase: string): Promise<[Probe, ProbeResult][]> {
    if (probes.length === 0) return [];
    this.bench.copy.reset(this.filesWith(changes));
    const results: [Probe, ProbeResult][] = [];
    const waiting = probes.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [index, probe] of waiting) {
        this.request.onProgress?.({ phase, done, total: probes.length });
        results[index] = [probe, await probe.run(this.baselines.get(probe))];
        done++;
      }
    };
    const jobs = Math.min(this.plan.settings.jobs ?? availableParallelism(), probes.length);
    await Promise.all(Array.from({ length: jobs }, work));
    return results;
  }

  private filesWith(changes: PlannedChange[]): FileResult[] {
    const ids = new Set(changes.map(({ id }) => id));
    return this.plan.select(({ id }) => ids.has(id));
  }
}

/** The line of a traceback that names the error, else the last words of a process and how it ended. */
function errorLine(traceback: string): string {
  const lines = traceback.trimEnd().split("\n");
  return lines.findLast((line) => /^[\w.]+(Error|Exception|Exit)(:|$)/.test(line)) ?? lines.slice(-2).join("; ");
}
