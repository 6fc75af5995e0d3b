import { append, gather, remember } from "../../../source/collections.ts";
import { close } from "../../modules/components.ts";
import type { Layout } from "../../modules/layout.ts";
import type { Module } from "../../modules/module.ts";

const DOCUMENT = /\.(?:rst|md|txt)$/;
const TEST = /(?:^|\/)test_[^/]*$|_test\.py$/;

/** A dotted string, split into the module that it names and the attributes after that. */
export interface Spelled {
  module: Module;
  attributes: string[];
}

export function spelledBy(layout: Layout, from: Module, dotted: string): Spelled | undefined {
  const rest = dotted.replace(/^\.+/, "");
  const attributes = rest.split(/[.:]/);
  const start = rest === dotted ? (attributes.shift() ?? "") : dotted.slice(0, dotted.length - rest.length);
  let module = start === "" ? undefined : layout.resolve(from, start);
  for (let child = module; child !== undefined; attributes.shift()) {
    module = child;
    child = layout.child(module, attributes[0] ?? "");
    if (child === undefined || attributes[0] === "") break;
  }
  return module && { module, attributes };
}

/** A string that names a module, and the module that holds it. */
export interface Mention extends Spelled {
  from: Module;
  text: string;
}

export function mentionsAmong(layout: Layout, from: Module, texts: string[]): readonly Mention[] {
  return gather(texts, (text) => {
    const spelled = spelledBy(layout, from, text);
    return spelled === undefined ? [] : [{ ...spelled, from, text }];
  });
}

/** Whether one word only happens to be a module's name: its own, or that of a script or of tests that lie elsewhere. */
function isCoincidence(from: Module, named: Module): boolean {
  const topOf = ({ path }: Module): string => path.slice(0, path.indexOf("/") + 1);
  const isElsewhere = named.importRoot !== from.importRoot && topOf(from) !== "" && topOf(from) !== topOf(named);
  return named === from || (isElsewhere && (!named.isPackage || /^tests?$/.test(named.name)));
}

/**
 * Which modules may be loaded in one process: those that some module loads both of. A framework may load any part of a
 * top-level package, so a package counts as a whole, apart from its tests.
 */
export class Company {
  /** For each module, the attributes that strings in code or settings spell after its name. */
  readonly named = new Map<Module, string[][]>();
  private readonly groups = new Map<Module, Module>();
  private readonly loads = new Map<Module, Module[]>();
  private readonly loaders = new Map<Module, Module[]>();
  private readonly islands = new Map<Module, Module>();
  private readonly companions = new Map<Module, Set<Module>>();

  /** `words` are the strings of one word that name a module. */
  constructor(layout: Layout, words: Mention[]) {
    const edges = new Map<Module, Set<Module>>();
    const connect = (from: Module, to: Module | undefined): void => {
      if (to !== undefined) remember(edges, this.groupOf(from), () => new Set()).add(this.groupOf(to));
    };
    const spell = ({ from, text, module, attributes }: Mention): void => {
      if (!/\w[.:]\w/.test(text) && isCoincidence(from, module)) return;
      append(this.named, module, attributes);
      connect(from, module);
    };
    for (const module of layout.all) {
      const { imports, strings } = module.summary;
      for (const other of [module.parent, ...layout.preludeOf(module)]) connect(module, other);
      for (const record of imports.filter(({ timing }) => timing !== "typing"))
        for (const target of layout.candidates(module, record)) {
          connect(module, target);
          connect(module, layout.child(target, record.name ?? ""));
        }
      const dotted = DOCUMENT.test(module.path) ? [] : strings.map(([text]) => text);
      mentionsAmong(layout, module, dotted).forEach(spell);
    }
    words.forEach(spell);
    for (const [from, targets] of edges) {
      this.loads.set(from, [...targets]);
      for (const target of targets) append(this.loaders, target, from);
    }
  }

  groupOf(module: Module): Module {
    let group = this.groups.get(module);
    if (group !== undefined) return group;
    group = module;
    while (group.parent !== undefined && group.parent !== group && !TEST.test(module.path)) group = group.parent;
    this.groups.set(module, group);
    return group;
  }

  /** The groups that may be loaded beside any of these. */
  near(groups: Module[]): Set<Module> {
    const loaders = close(new Set(groups), (each) => this.loaders.get(each) ?? []);
    return close(loaders, (each) => this.loads.get(each) ?? []);
  }

  companionsOf(group: Module): Set<Module> {
    return remember(this.companions, group, () => this.near([group]));
  }

  /** One group that stands for all that are joined to a module's by any chain of loading. */
  islandOf(module: Module): Module {
    const start = this.groupOf(module);
    if (!this.islands.has(start)) {
      const joined = (each: Module): Module[] => [...(this.loads.get(each) ?? []), ...(this.loaders.get(each) ?? [])];
      for (const group of close(new Set([start]), joined)) this.islands.set(group, start);
    }
    return this.islands.get(start) ?? start;
  }

  meet(first: Module, second: Module): boolean {
    const [group, other] = [this.groupOf(first), this.groupOf(second)];
    if (group === other) return true;
    return this.companions.get(other)?.has(group) ?? this.companionsOf(group).has(other);
  }
}
