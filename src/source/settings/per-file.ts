import { join } from "node:path";
import type { FileSettings, Options, PythonMinor } from "../model.ts";
import { parentOf } from "../paths.ts";
import { type Exception, exceptionsOf } from "./exceptions.ts";
import type { FolderSettings } from "./folder.ts";
import { type PathMatcher, type Patterns, pathMatcher } from "./globs.ts";
import { DEFAULT_EXEMPT_MODULES, firstOf } from "./peer.ts";
import { peersOf } from "./peers-in-use.ts";
import { DEFAULT_TARGET, parseVersion } from "./versions.ts";

/** What holds for the files under a folder with settings, down to the next such folder. */
interface Scope {
  /** Innermost first. */
  layers: FolderSettings[];
  settings: FileSettings;
  exceptions: { matches: PathMatcher; apply: Exception["apply"] }[];
  /** The settings under each combination of exceptions. */
  variants: Map<string, FileSettings>;
  excludes: PathMatcher[];
}

/** Answers what holds for each file, from the flags and the settings of the folders above it. */
export class PerFileSettings {
  private readonly root: string;
  private readonly cwd: string;
  private readonly flags: Options;
  private readonly folders: ReadonlyMap<string, FolderSettings>;
  private readonly scopes = new Map<string, Scope>();
  private readonly excludedFolders = new Map<string, boolean>([["", false]]);
  private readonly interned = new Map<string, FileSettings>();

  constructor(root: string, cwd: string, flags: Options, folders: ReadonlyMap<string, FolderSettings>) {
    this.root = root;
    this.cwd = cwd;
    this.flags = flags;
    this.folders = folders;
  }

  /** The settings of `folder` and of those above it, innermost first. */
  layersAt(folder: string): FolderSettings[] {
    return this.scopeAt(folder).layers;
  }

  settingsFor(path: string): FileSettings {
    const { settings, exceptions, variants } = this.scopeAt(parentOf(path));
    const applying = exceptions.map(({ matches }) => matches(path));
    if (!applying.includes(true)) return settings;
    const key = applying.map(Number).join("");
    const variant =
      variants.get(key) ??
      this.intern(exceptions.reduce((sofar, { apply }, index) => (applying[index] ? apply(sofar) : sofar), settings));
    variants.set(key, variant);
    return variant;
  }

  isExcluded(path: string): boolean {
    const parent = parentOf(path);
    let parentExcluded = this.excludedFolders.get(parent);
    if (parentExcluded === undefined) {
      parentExcluded = this.isExcluded(parent);
      this.excludedFolders.set(parent, parentExcluded);
    }
    return parentExcluded || this.scopeAt(parent).excludes.some((matches) => matches(path));
  }

  private scopeAt(folder: string): Scope {
    let scope = this.scopes.get(folder);
    if (scope === undefined) {
      const outer = folder === "" ? undefined : this.scopeAt(parentOf(folder));
      const layer = this.folders.get(folder);
      scope = outer && !layer ? outer : this.buildScope([...(layer ? [layer] : []), ...(outer?.layers ?? [])]);
      this.scopes.set(folder, scope);
    }
    return scope;
  }

  private buildScope(layers: FolderSettings[]): Scope {
    const ours = [this.flags, ...layers.map((layer) => layer.own)];
    const peers = peersOf(this.root, layers);
    const linters = [peers.ruffSettings, peers.flake8Settings].filter((linter) => linter !== undefined);
    const all = [...ours, ...linters];
    const target = parseVersion(firstOf(ours, (own) => own.targetVersion) ?? "") ?? declaredFloor(layers);
    const { ruff, flake8, formatter, style } = peers;
    const settings = this.intern({
      target: target ?? DEFAULT_TARGET,
      isTargetAssumed: target === undefined,
      strategy: firstOf(all, (source) => source.strategy) ?? "future",
      future: firstOf(all, (source) => source.future) ?? "needed",
      strict: firstOf(all, (source) => source.strict) ?? false,
      guardStyle: firstOf(ours, (own) => own.guardStyle) ?? "typing",
      // What a linter asks to have guarded is better moved than marked.
      exemptModules: firstOf(ours, (own) => own.exemptModules) ??
        [ruff, flake8].find(({ codes }) => codes.includes("TC002"))?.exemptModules ??
        firstOf(linters, (linter) => linter.exemptModules) ?? [...DEFAULT_EXEMPT_MODULES],
      ignoredCodes: [],
      style,
      ruff,
      flake8,
      formatter,
    });
    const excludes = [...this.ownExcludes(layers), ...linters.flatMap((linter) => linter.excludes)];
    return {
      layers,
      settings,
      exceptions: exceptionsOf(peers).map(({ files, apply }) => {
        const matches = pathMatcher(this.root, files);
        return { matches: (path) => matches(path) !== files.negated, apply };
      }),
      variants: new Map(),
      excludes: excludes.filter(({ globs }) => globs.length > 0).map((patterns) => pathMatcher(this.root, patterns)),
    };
  }

  private ownExcludes(layers: FolderSettings[]): Patterns[] {
    if (this.flags.exclude) return [{ base: this.cwd, globs: this.flags.exclude }];
    return layers.map(({ folder, own }) => ({ base: join(this.root, folder), globs: own?.exclude ?? [] }));
  }

  private intern(settings: FileSettings): FileSettings {
    const key = JSON.stringify(settings);
    if (!this.interned.has(key)) this.interned.set(key, settings);
    return this.interned.get(key) as FileSettings;
  }
}

/** The lower of what the nearest package promises and what a linter inside it is told. */
function declaredFloor(layers: FolderSettings[]): PythonMinor | undefined {
  const packageIndex = layers.findIndex((layer) => layer.declaredTarget !== undefined);
  const inside = packageIndex < 0 ? layers : layers.slice(0, packageIndex + 1);
  const linted = firstOf(inside, (layer) => layer.ruff?.target ?? layer.flake8?.target);
  const floors = [layers[packageIndex]?.declaredTarget, linted].filter((floor) => floor !== undefined);
  return floors.length > 0 ? Math.min(...floors) : undefined;
}
