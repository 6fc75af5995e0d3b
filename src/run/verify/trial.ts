import { availableParallelism } from "node:os";
import type { FileResult, Plan, PlannedChange } from "../model.ts";
import type { Unproven, VerifyRequest } from "./model.ts";
import { type Fault, findChangeAtFault } from "./narrow.ts";
import { errorLine, type Failure, newFailure, type Probe, type ProbeResult } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

/** Runs probes without and with the changes, and leaves out the changes that make one fail. */
export class Trial {
  /** The changes not yet found at fault. */
  changes: PlannedChange[];
  readonly faults: Fault[] = [];
  /** The probes that say nothing about the changes, with the output that shows it. */
  readonly discarded = new Map<Probe, Unproven & { output: string }>();
  private readonly baselines = new Map<Probe, ProbeResult>();
  private readonly plan: Plan;
  private readonly bench: Workbench;
  private readonly onProgress: VerifyRequest["onProgress"];

  constructor(plan: Plan, bench: Workbench, { changes = plan.changes, onProgress }: VerifyRequest) {
    this.plan = plan;
    this.bench = bench;
    this.changes = changes;
    this.onProgress = onProgress;
  }

  files(changes = this.changes): FileResult[] {
    const ids = new Set(changes.map(({ id }) => id));
    return this.plan.select(({ id }) => ids.has(id));
  }

  /** Whether the probe succeeds both before and after. */
  worked(probe: Probe): boolean {
    return !this.discarded.has(probe) && this.baselines.get(probe)?.checks[probe.subject] === null;
  }

  async recordBaselines(probes: Probe[], phase: string): Promise<ProbeResult[]> {
    const runs = await this.runAll(probes, [], phase);
    for (const [probe, result] of runs) {
      this.baselines.set(probe, result);
      const failure = result.checks[probe.subject];
      if (failure && !result.command?.testsPassed) this.discard(probe, "fails without the changes too", failure);
    }
    return runs.map(([, result]) => result);
  }

  /** Leaving a change out makes a new program, so all is tried again until a round leaves nothing out. */
  async leaveOutFaults(imports: Probe[], commands: Probe[]): Promise<void> {
    for (let leftOut = -1; leftOut < this.faults.length; ) {
      leftOut = this.faults.length;
      await this.tryChanges(imports, "importing after");
      if (leftOut === this.faults.length) await this.tryChanges(commands, "running the command after");
    }
  }

  private async tryChanges(probes: Probe[], phase: string): Promise<void> {
    const trusted = probes.filter((probe) => !this.discarded.has(probe));
    const leftOutAtStart = this.faults.length;
    for (const [probe, result] of await this.runAll(trusted, this.changes, phase)) {
      let failure = this.compare(probe, result);
      // One change often breaks many modules: this one may be mended already.
      if (failure && this.faults.length > leftOutAtStart) failure = await this.failureWith(probe, this.changes);
      if (failure) await this.narrow(probe, failure);
    }
  }

  private async narrow(probe: Probe, failure: Failure): Promise<void> {
    this.onProgress?.({ phase: "finding the change at fault", done: 0, total: 1 });
    const fault = await findChangeAtFault(this.changes, failure, (subset) => this.failureWith(probe, subset));
    if (fault) {
      this.faults.push(fault);
      this.changes = this.changes.filter((change) => change !== fault.change);
    } else this.discard(probe, "fails only now and then, whatever the changes", failure.traceback, failure.subject);
  }

  private discard(probe: Probe, why: string, traceback: string, subject = probe.subject): void {
    const output = this.bench.withProjectPaths(traceback);
    this.discarded.set(probe, { subject, reason: `${why} (${errorLine(output)})`, output });
  }

  private async failureWith(probe: Probe, changes: PlannedChange[]): Promise<Failure | undefined> {
    this.bench.copy.reset(this.files(changes));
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
    this.bench.copy.reset(this.files(changes));
    const results: [Probe, ProbeResult][] = [];
    const waiting = probes.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [index, probe] of waiting) {
        this.onProgress?.({ phase, done, total: probes.length });
        results[index] = [probe, await probe.run(this.baselines.get(probe))];
        done++;
      }
    };
    const jobs = Math.min(this.plan.settings.jobs ?? availableParallelism(), probes.length);
    await Promise.all(Array.from({ length: jobs }, work));
    return results;
  }
}
