import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import type { Disk } from "../../project/modules/installed.ts";
import type { ModuleSource } from "../../project/modules/module.ts";
import { remember } from "../../source/collections.ts";
import { causeOf } from "../../source/disk.ts";
import { FileError } from "../../source/errors.ts";
import type { Environment, Problem } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import { toProjectPath } from "../../source/paths.ts";
import { Clock, stampOf } from "./stamps.ts";
import { digestOf, type Store } from "./store.ts";

type Look = "paths" | "exists" | "stamp";

/** One look at the environment, and what it showed. */
export type Observation = [look: Look, path: string, shown: string];

/** What a file shows whose stamp cannot be trusted yet. It equals nothing, not even itself. */
const UNSETTLED = "";

/** The only way to the installed packages. It notes each look, so that what was made of them can be checked later. */
export class InstalledFiles implements Disk {
  /** The files that could not be read. */
  readonly problems: Problem[] = [];
  private readonly root: string;
  private readonly environment: Environment;
  private readonly store: Store;
  private readonly clock: Clock;
  private readonly seen = new Map<string, Observation>();
  /** The observations of each summary that is being made. */
  private readonly open: Set<Observation>[] = [];

  constructor(root: string, environment: Environment, store: Store) {
    this.root = root;
    this.environment = environment;
    this.store = store;
    this.clock = new Clock(root);
  }

  get observations(): Observation[] {
    return [...this.seen.values()];
  }

  stillShows(observations: Observation[]): boolean {
    return observations.every(([look, path, shown]) => shown !== UNSETTLED && this.observe(look, path) === shown);
  }

  importPaths(): string[] {
    this.observe("paths", "");
    return this.environment.importPaths();
  }

  exists(path: string): boolean {
    return this.observe("exists", path) === "true";
  }

  entriesOf(folder: string): { name: string; isFolder: boolean }[] {
    this.observe("stamp", folder);
    return readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
      .sort((a, b) => byCodePoint(a.name, b.name));
  }

  textOf(path: string): string {
    this.observe("stamp", path);
    return readFileSync(path, "latin1");
  }

  sourceOf(path: string): ModuleSource | undefined {
    try {
      const stamp = this.observe("stamp", path);
      const key = stamp === UNSETTLED ? undefined : `installed ${digestOf(`${path} ${stamp}`)}`;
      const parsed =
        (key && this.store.known(key)) || this.store.one({ bytes: readFileSync(path), kind: "source" }, key);
      if (parsed.failure !== undefined) throw new FileError(parsed.failure.message);
      return parsed;
    } catch (error) {
      const message = `cannot be read: ${causeOf(error)}; what it defines counts as unknown`;
      this.problems.push({ severity: "warning", path: toProjectPath(this.root, path), message });
      return undefined;
    }
  }

  summarised<T>(subject: string, summarise: () => T): T {
    const key = `package ${digestOf(subject)}`;
    const earlier = this.store.cache.getData<{ observations: Observation[]; summary: T }>(key);
    if (earlier !== undefined && this.stillShows(earlier.observations)) return earlier.summary;
    const observations = new Set<Observation>();
    const problemCount = this.problems.length;
    this.open.push(observations);
    try {
      const summary = summarise();
      // A warning has to be given in every run.
      if (this.problems.length === problemCount)
        this.store.cache.setData(key, { observations: [...observations], summary });
      return summary;
    } finally {
      this.open.pop();
    }
  }

  private observe(look: Look, path: string): string {
    const observation = remember(this.seen, `${look} ${path}`, (): Observation => [look, path, this.take(look, path)]);
    for (const observations of this.open) observations.add(observation);
    return observation[2];
  }

  private take(look: Look, path: string): string {
    if (look === "exists") return String(existsSync(path));
    if (look === "paths") return JSON.stringify(this.environment.importPaths());
    if (!this.store.cache.isEnabled) return UNSETTLED;
    try {
      const stats = statSync(path);
      return this.clock.hasSettled(stats) ? stampOf(stats) : UNSETTLED;
    } catch (error) {
      return causeOf(error);
    }
  }
}
