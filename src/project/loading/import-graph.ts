import { remember } from "../../source/collections.ts";
import { alwaysBinds, type ImportRecord, importedPath } from "../../syntax/records/summary.ts";
import { actsOnImport } from "../libraries/index.ts";
import type { Reason } from "../modules/causes.ts";
import { close, components } from "../modules/components.ts";
import type { Installed } from "../modules/installed.ts";
import type { Layout } from "../modules/layout.ts";
import { type Module, rootAndPrefixesOf } from "../modules/module.ts";
import { publicity } from "../modules/publicity.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "../names/taken-names.ts";
import type { Effect } from "./effects.ts";
import { hasLazyImports, resolvedThrough } from "./lazy-names.ts";
import { mayNeedOwnImport, needsOwnImport } from "./outside-submodules.ts";

/** A module of the project, or by its dotted name one outside it. */
export type Loadable = Module | string;

/** What loads what while modules are imported. */
export class ImportGraph {
  private readonly view: View;
  private readonly layout: Layout;
  private readonly installed: Installed;
  private readonly takes: () => Takes;
  private readonly effectOf: (module: Module) => Effect | undefined;
  private readonly edges = new Map<Loadable, Loadable[]>();
  private readonly firmEdges = new Map<Loadable, Loadable[]>();
  private readonly matters = new Map<Loadable, boolean>();
  private readonly closures = new Map<Module, Set<Loadable>>();
  private hasLazy: boolean | undefined;
  private groups: Map<Loadable, Loadable[]> | undefined;

  constructor(view: View, installed: Installed, takes: () => Takes, effectOf: (module: Module) => Effect | undefined) {
    this.view = view;
    this.layout = view.layout;
    this.installed = installed;
    this.takes = takes;
    this.effectOf = effectOf;
  }

  loadedBy(from: Module, record: ImportRecord): Loadable[] {
    const own = (by: Module, each: ImportRecord): Loadable[] => {
      const modules = this.layout.loadCandidates(by, each);
      return modules.length === 0 ? rootAndPrefixesOf(importedPath(each)) : modules;
    };
    this.hasLazy ??= hasLazyImports(this.view);
    const resolved = this.hasLazy ? resolvedThrough(this.view, from, record) : [];
    return resolved.length === 0
      ? own(from, record)
      : [own(from, record), ...resolved.map((each) => own(...each))].flat();
  }

  /** Whether an import always loads the same thing when its module loads. */
  isSure(from: Module, record: ImportRecord): boolean {
    return alwaysBinds(record) && !record.lazy && this.layout.candidates(from, record).length <= 1;
  }

  private successors(
    node: Loadable,
    cache: Map<Loadable, Loadable[]>,
    counts: (from: Module, record: ImportRecord) => boolean,
  ): Loadable[] {
    if (typeof node === "string") return [];
    return remember(cache, node, () => {
      const mayRun = ({ timing, lazy, usage }: ImportRecord): boolean =>
        timing === "load" || (lazy === true && usage === "load");
      const records = this.view.imports(node).filter((record) => mayRun(record) && counts(node, record));
      return [
        ...new Set([
          ...(node.parent ? [node.parent] : []),
          ...records.flatMap((record) => this.loadedBy(node, record)),
        ]),
      ];
    });
  }

  /** All that importing a module may load directly. */
  readonly mayLoad = (node: Loadable): Loadable[] => this.successors(node, this.edges, () => true);

  /** What it loads for sure, by imports that no run can move. */
  readonly mustLoad = (node: Loadable): Loadable[] =>
    this.successors(
      node,
      this.firmEdges,
      (from, record) =>
        this.isSure(from, record) && (record.usage !== "typing" || publicity(this.view, from, record) !== undefined),
    );

  /** The groups of modules that import each other. */
  cycles(): Module[][] {
    const imports = (module: Module): Module[] =>
      this.view
        .imports(module)
        .flatMap((record) => (record.timing === "load" ? this.layout.loadCandidates(module, record) : []));
    return components(this.layout.modules, imports).filter((group) => group.length > 1);
  }

  /** Whether one module may be half loaded while the other runs. */
  inOneCycle(first: Module, second: Module): boolean {
    this.groups ??= new Map(
      components<Loadable>(this.layout.modules, this.mayLoad).flatMap((group) => group.map((node) => [node, group])),
    );
    return this.groups.get(first) === this.groups.get(second);
  }

  /** All that is sure to be loaded by the time a module has run. */
  surelyLoaded(module: Module): Set<Loadable> {
    return remember(this.closures, module, () =>
      close(new Set<Loadable>([module, ...this.layout.preludeOf(module)]), this.mustLoad),
    );
  }

  /** Whether the submodule of a guarded `import a.b` may be there all the same. */
  mayBeLoadedAnyway(from: Module, record: ImportRecord): boolean {
    const { importers } = this.takes();
    const [module, rival] = this.layout.candidates(from, record);
    if (module === undefined)
      return importers.mayImport(record.module) || !needsOwnImport(this.installed, record.module);
    const isServed = module.parent !== undefined && this.view.of(module.parent).summary.servesAnyName;
    return rival !== undefined || importers.mayImport(module) || isServed;
  }

  /** Why it matters that something is loaded, whoever uses its names. */
  private significance(node: Loadable): Reason | undefined {
    return this.whyReached(node, (by) => this.surelyLoaded(by).has(node)) ?? this.whyActs(node);
  }

  /** Who reaches a submodule by attribute, apart from the files for which it is `provided` in another way. */
  whyReached(node: Loadable, isProvided: (by: Module) => boolean): Reason | undefined {
    const reaches = this.takes().reached.get(node);
    if (reaches === undefined || (typeof node === "string" && !mayNeedOwnImport(this.installed, node)))
      return undefined;
    const reach = reaches.find(({ by }) => !isProvided(by));
    const name = typeof node === "string" ? node : node.name;
    return (
      reach && {
        cause: "loads-submodule",
        evidence: `it loads ${name}, which ${reach.by.path}:${reach.line} reaches by attribute`,
      }
    );
  }

  whyActs(node: Loadable): Reason | undefined {
    if (typeof node === "string") {
      return actsOnImport(node)
        ? { cause: "import-effect", evidence: `importing ${node} changes other things` }
        : undefined;
    }
    const effect = this.effectOf(node);
    return (
      effect && {
        cause: "import-effect",
        evidence: `it loads ${node.name}, which ${effect.action} (${node.path}:${effect.line})`,
      }
    );
  }

  /** Whether anything significant lies at or below a node. Most imports are settled by this alone. */
  leadsToSignificance(start: Loadable): boolean {
    const unsettled = (node: Loadable): Loadable[] => this.mayLoad(node).filter((next) => !this.matters.has(next));
    for (const group of this.matters.has(start) ? [] : components([start], unsettled)) {
      const matters = group.some(
        (node) => this.mayLoad(node).some((next) => this.matters.get(next)) || this.significance(node) !== undefined,
      );
      for (const node of group) this.matters.set(node, matters);
    }
    return this.matters.get(start) === true;
  }

  /**
   * What would no longer be loaded without these nodes, if it matters. The search stops at `covered` modules:
   * they stay loaded, and each of them keeps the effects of its own imports by this same rule.
   */
  loss(starts: Loadable[], covered: Set<Loadable>, concerns?: Set<Module>): Reason | undefined {
    const open = (node: Loadable): boolean => !covered.has(node) && this.leadsToSignificance(node);
    for (const node of close(new Set(starts.filter(open)), (node) => this.mayLoad(node).filter(open))) {
      if (
        concerns !== undefined &&
        (typeof node === "string" || !this.effectOf(node)?.targets.some((target) => concerns.has(target)))
      )
        continue;
      const reason = this.significance(node);
      if (reason !== undefined) return reason;
    }
    return undefined;
  }
}
