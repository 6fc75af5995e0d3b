import { join } from "node:path";
import type { FileSettings, Options, PythonMinor } from "../model.ts";
import { byCodePoint } from "../order.ts";
import { parentOf } from "../paths.ts";
import type { FolderSettings } from "./folder.ts";
import { type PathMatcher, type Patterns, pathMatcher } from "./globs.ts";
import { DEFAULT_EXEMPT_MODULES, firstOf, type PerFileIgnore } from "./peer.ts";
import { mergeStyles } from "./style.ts";
import { DEFAULT_TARGET, parseVersion } from "./versions.ts";

/** What holds for the files under a folder with settings, down to the next such folder. */
interface Scope {
  /** Innermost first. */
  layers: FolderSettings[];
  settings: FileSettings;
  ignores: { matches: PathMatcher; codes: string[] }[];
  excludes: PathMatcher[];
}

/** The prefixes under which the transforms have codes. Other codes would only make equal settings differ. */
const OUR_CODES = /^(ALL|TC\d*|FA\d*|UP(0|03|037)?|BP\d*)$/;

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
    const { settings, ignores } = this.scopeAt(parentOf(path));
    if (ignores.length === 0) return settings;
    const codes = ignores.flatMap(({ matches, codes }) => (matches(path) ? codes : []));
    if (codes.length === 0) return settings;
    return this.intern({ ...settings, ignoredCodes: [...new Set(codes)].sort(byCodePoint) });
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
    // Like the peers themselves, take each one's nearest settings whole.
    const ruff = firstOf(layers, (layer) => layer.ruff);
    const linters = [ruff, firstOf(layers, (layer) => layer.flake8)].filter((linter) => linter !== undefined);
    const isort = firstOf(layers, (layer) => layer.isort);
    const black = { lineLength: firstOf(layers, (layer) => layer.blackLineLength) };
    const all = [...ours, ...linters];
    const settings = this.intern({
      target: parseVersion(firstOf(ours, (own) => own.targetVersion) ?? "") ?? inferredTarget(layers),
      strategy: firstOf(all, (source) => source.strategy) ?? "future",
      future: firstOf(all, (source) => source.future) ?? "needed",
      strict: firstOf(all, (source) => source.strict) ?? false,
      guardStyle: firstOf(ours, (own) => own.guardStyle) ?? "typing",
      exemptModules: firstOf(all, (source) => source.exemptModules) ?? [...DEFAULT_EXEMPT_MODULES],
      ignoredCodes: [],
      style: mergeStyles([ruff?.style, isort?.style, black, isort?.implied]),
    });
    const excludes = [...this.ownExcludes(layers), ...linters.flatMap((linter) => linter.excludes)];
    return {
      layers,
      settings,
      ignores: linters.flatMap((linter) => linter.ignores).flatMap((ignore) => this.compileIgnore(ignore)),
      excludes: excludes.filter(({ globs }) => globs.length > 0).map((patterns) => pathMatcher(this.root, patterns)),
    };
  }

  private ownExcludes(layers: FolderSettings[]): Patterns[] {
    if (this.flags.exclude) return [{ base: this.cwd, globs: this.flags.exclude }];
    return layers.map(({ folder, own }) => ({ base: join(this.root, folder), globs: own?.exclude ?? [] }));
  }

  private compileIgnore(ignore: PerFileIgnore): Scope["ignores"] {
    const codes = ignore.codes.map((code) => code.replace(/^TCH/, "TC")).filter((code) => OUR_CODES.test(code));
    if (codes.length === 0) return [];
    const matches = pathMatcher(this.root, ignore);
    return [{ matches: (path) => matches(path) !== ignore.negated, codes }];
  }

  private intern(settings: FileSettings): FileSettings {
    const key = JSON.stringify(settings);
    if (!this.interned.has(key)) this.interned.set(key, settings);
    return this.interned.get(key) as FileSettings;
  }
}

function inferredTarget(layers: FolderSettings[]): PythonMinor {
  const packageIndex = layers.findIndex((layer) => layer.declaredTarget !== undefined);
  const linted = firstOf(packageIndex < 0 ? layers : layers.slice(0, packageIndex), (layer) => {
    return layer.ruff?.target ?? layer.flake8?.target;
  });
  const declared = layers[packageIndex]?.declaredTarget;
  // A linter's settings further in may lower what the package promises, for its scripts say, but not raise it.
  return declared === undefined ? (linted ?? DEFAULT_TARGET) : Math.min(declared, linted ?? declared);
}
