import { append, lastPart, remember, rootName } from "../../../source/collections.ts";
import { ANY_NAME, matchesName } from "../../../syntax/records/name-patterns.ts";
import { boundName, type ImportRecord, importedPath } from "../../../syntax/records/summary.ts";
import {
  IMPORT_PATH,
  MODULE_TABLE,
  OWN_NAME,
  processStateOf,
  type StateChange,
  WORKING_FOLDER,
} from "../../../syntax/records/timing-notes.ts";
import { close } from "../../modules/components.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import type { Loadable } from "../import-graph.ts";
import { boundTarget, isHome, type Slot, slotsOf } from "./dotted-targets.ts";
import type { LoadGraph } from "./load-graph.ts";

interface Change {
  by: Module;
  place: string;
  line: number;
  how: StateChange;
  /** The attributes, below the changed name, that lead to what is changed. */
  rest: string[];
}

const replaces = (how: StateChange): boolean => how === "binds" || how === "settles";
const startsWith = (path: string[], start: string[]): boolean => start.every((part, index) => path[index] === part);

/** What the project changes while it runs, and which loading depends on it. Answers are clauses of evidence. */
export class ChangingState {
  private readonly view: View;
  private readonly loads: LoadGraph;
  private readonly loadedBy = new Map<Module, Set<Loadable>>();
  private readonly changes = new Map<Loadable, Map<string, Change[]>>();
  /** The entries of `sys.modules` that some file sets, deletes or counts on. */
  private readonly entries: { pattern: string; by: Module; line: number }[] = [];
  private companies: Map<Module, Set<Module>> | undefined;
  private topLevel: Map<string, Module[]> | undefined;

  /** `filled` are modules in which the code at some place may store any name. */
  constructor(view: View, loads: LoadGraph, filled: Map<Module, string>) {
    this.view = view;
    this.loads = loads;
    for (const [by, place] of filled) this.note(by, ANY_NAME, { by, place, line: 0, how: "binds", rest: [] });
    for (const by of view.layout.modules) {
      const { changes = [], fetched = [] } = view.of(by).summary.timing;
      for (const [target, line, how] of changes) {
        if (target.startsWith(`${MODULE_TABLE}.`))
          this.entries.push({ pattern: target.slice(MODULE_TABLE.length + 1), by, line });
        for (const slot of slotsOf(view, by, target, replaces(how))) {
          // To call a module's function is not to alter the module.
          if (!replaces(how) && !isHome(view, slot)) continue;
          const rest = slot.rest.filter((part) => part !== ANY_NAME);
          this.note(slot.holder, slot.name, { by, place: `${by.path}:${line}`, line, how, rest });
        }
      }
      for (const [pattern, line, watch] of fetched)
        if (watch === "lookup" && pattern !== ANY_NAME) this.entries.push({ pattern, by, line });
    }
  }

  private note(holder: Loadable, name: string, change: Change): void {
    append(
      remember(this.changes, holder, () => new Map<string, Change[]>()),
      name,
      change,
    );
  }

  /** Where a module-level name is replaced. */
  replacerOf(holder: Module, name: string): string | undefined {
    const [change] = this.replacements(holder, { holder, name, rest: [] });
    return change?.place;
  }

  /** Where the name that a from-import copies is replaced, so that a later copy would differ. */
  replacerOfSource(from: Module, record: ImportRecord): string | undefined {
    const [change] = this.sourceReplacements(from, record);
    return change?.place;
  }

  /** What a module reads as it loads that may be different later. Completes "shop.limits ...". */
  readBy(module: Module, running: ImportRecord[]): string | undefined {
    const { reads = [], calls = [] } = this.view.of(module).summary.timing;
    const used = running.flatMap((record) =>
      record.chains.flatMap(([path, line, at]): [string, number][] =>
        at < 0 ? [] : [[path === "" ? boundTarget(record) : `${boundTarget(record)}.${path}`, line]],
      ),
    );
    for (const [target, line] of [...used, ...reads]) {
      const read = this.describeRead(module, target);
      if (read !== undefined) return `reads ${read} (${module.path}:${line})`;
    }
    for (const [target, line] of calls) {
      const [read] = slotsOf(this.view, module, target).flatMap((slot) => this.readThrough(module, slot) ?? []);
      if (read !== undefined) return `calls code that may read ${read} (${module.path}:${line})`;
    }
    for (const record of running) {
      // Whoever has just replaced the copy too has loaded the module.
      const copies = this.changes.get(module)?.get(boundName(record)) ?? [];
      const comesFirst = (change: Change): boolean =>
        !copies.some(({ by, line }) => by === change.by && line <= change.line);
      const change = this.sourceReplacements(module, record).find(comesFirst);
      if (change !== undefined) return `copies ${record.name}, which ${change.place} replaces`;
    }
    return undefined;
  }

  /** Why a later import of a module may find another one, or none, or come too late. */
  whyFindingChanges(node: Loadable, importers: Loadable[]): string | undefined {
    const name = typeof node === "string" ? node : node.name;
    const isNear = ({ by }: { by: Module }): boolean =>
      importers.some((importer) => typeof importer !== "string" && this.mayMeet(importer, by));
    const entry = this.entries.find((each) => matchesName(each.pattern, name) && isNear(each));
    if (entry !== undefined) return `${entry.by.path}:${entry.line} takes from or changes in sys.modules`;
    if (typeof node === "string" ? node.includes(".") : node.parent !== undefined) return undefined;
    const ofPath = this.changesOf(IMPORT_PATH).filter(isNear);
    const rivals = ofPath.length > 0 ? this.topLevelNamed(lastPart(name)) : [];
    const harmful = rivals.some((rival) => rival !== node)
      ? ofPath[0]
      : typeof node === "string" || ofPath.length === 0
        ? undefined
        : (ofPath.find(({ how }) => how !== "adds") ?? this.changesOf(WORKING_FOLDER).find(isNear));
    return harmful && `is found through a search path that ${harmful.place} changes`;
  }

  private changesOf(target: string): Change[] {
    const [holder = "", name = ""] = target.split(".");
    return this.changes.get(holder)?.get(name) ?? [];
  }

  private changesNear(module: Module, { holder, name }: Pick<Slot, "holder" | "name">): Change[] {
    const names = this.changes.get(holder);
    const isSeen = ({ by, how }: Change): boolean =>
      how === "settles"
        ? by !== module && remember(this.loadedBy, by, () => this.loads.below([by])).has(module)
        : this.mayMeet(module, by);
    return [name, ANY_NAME].flatMap((key) => names?.get(key) ?? []).filter(isSeen);
  }

  private replacements(from: Module, slot: Slot): Change[] {
    return this.changesNear(from, slot).filter(({ how, rest }) => replaces(how) && startsWith(slot.rest, rest));
  }

  private sourceReplacements(from: Module, record: ImportRecord): Change[] {
    if (record.name === undefined || record.name === "*") return [];
    return slotsOf(this.view, from, importedPath(record), true).flatMap((slot) => this.replacements(from, slot));
  }

  private describeRead(module: Module, target: string): string | undefined {
    const state = processStateOf(target);
    if (state !== undefined) return state;
    for (const slot of slotsOf(this.view, module, target)) {
      const { holder, name, rest } = slot;
      // A class that is handed on or subclassed is the same class whatever is stored in it.
      const isObject = typeof holder !== "string" && this.view.of(holder).global(name)?.[3] === "other";
      const change = this.changesNear(module, slot).find(
        (each) =>
          (startsWith(rest, each.rest) && (replaces(each.how) || isObject || rest.length > 0)) ||
          (isObject && isHome(this.view, slot) && startsWith(each.rest, rest)),
      );
      if (change !== undefined) return `${name}, which ${change.place} changes`;
    }
    return undefined;
  }

  /** What a function or class of another module may read when it is called. */
  private readThrough(module: Module, { holder, name, rest }: Slot): string | undefined {
    if (typeof holder === "string" || this.view.of(holder).importsOf(name).length > 0) return undefined;
    const { stateReaders = [], variables = [] } = this.view.of(holder).summary.timing;
    const [, target] = stateReaders.find(([definition]) => definition === (rest.at(-1) ?? name)) ?? [];
    if (target !== undefined) return processStateOf(target) ?? rootName(target.slice(OWN_NAME.length));
    return variables.find((each) => this.changesNear(module, { holder, name: each }).some(({ by }) => by !== holder));
  }

  private topLevelNamed(name: string): Module[] {
    if (this.topLevel === undefined) {
      this.topLevel = new Map();
      for (const module of this.view.layout.modules)
        if (module.parent === undefined) append(this.topLevel, lastPart(module.name), module);
    }
    return this.topLevel.get(name) ?? [];
  }

  /** Whether imports join two modules at all, so that one process may hold both. */
  private mayMeet(first: Module, second: Module): boolean {
    this.companies ??= companiesOf(this.view);
    return first === second || this.companies.get(first)?.has(second) === true;
  }
}

function companiesOf(view: View): Map<Module, Set<Module>> {
  const { layout } = view;
  const neighbours = new Map<Module, Module[]>();
  for (const module of layout.modules) {
    const { imports, strings, timing } = view.of(module).summary;
    const named = [...strings, ...(timing.fetched ?? [])].flatMap(([dotted]) =>
      layout.candidatesOf(module, rootName(dotted)),
    );
    const imported = imports.flatMap((record) => layout.loadCandidates(module, record));
    for (const other of new Set([...imported, ...named, ...layout.preludeOf(module), module.parent ?? module])) {
      append(neighbours, module, other);
      append(neighbours, other, module);
    }
  }
  const companies = new Map<Module, Set<Module>>();
  for (const module of layout.modules) {
    if (companies.has(module)) continue;
    const company = close(new Set([module]), (each) => neighbours.get(each) ?? []);
    for (const member of company) companies.set(member, company);
  }
  return companies;
}
