import { append, remember, rootName } from "../../../source/collections.ts";
import { ANY_NAME, matchesName } from "../../../syntax/records/name-patterns.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import { Search } from "../../../syntax/records/trace.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import { absoluteName } from "../lazy-names.ts";
import { boundTarget, slotsOf } from "./dotted-targets.ts";
import { lineageOf } from "./load-graph.ts";

/** Which modules use which at run time: by an import at any depth, through re-exports, or by a string. */
export class Acquaintances {
  private readonly view: View;
  private readonly users = new Map<Module, Module[]>();
  private readonly used = new Map<Module, Module[]>();
  private readonly guesses = new Map<Module, Module[]>();

  constructor(view: View) {
    this.view = view;
    for (const by of view.layout.modules) {
      const running = view.imports(by).filter(({ timing }) => timing !== "typing");
      const used = new Set(running.flatMap((record) => this.behind(by, record)));
      this.used.set(by, [...used]);
      for (const module of used) append(this.users, module, by);
    }
  }

  usersOf(module: Module): Module[] {
    return this.users.get(module) ?? [];
  }

  usedBy(module: Module): Module[] {
    return this.used.get(module) ?? [];
  }

  /** What an import loads, and the modules that its name comes through. */
  behind(by: Module, record: ImportRecord): Module[] {
    return [...this.view.layout.loadCandidates(by, record), ...this.holdersOf(by, boundTarget(record))];
  }

  holdersOf(by: Module, target: string): Module[] {
    return slotsOf(this.view, by, target).flatMap(({ holder }) => (typeof holder === "string" ? [] : holder));
  }

  /** Nothing imports it, so it is there for code outside the project or to be found by its name. */
  isLoose(module: Module): boolean {
    return !this.users.has(module) && module.name.includes(".") && !module.name.endsWith(".__main__");
  }

  fetchedBy(by: Module, pattern: string): Module[] {
    const { layout } = this.view;
    if (!pattern.includes(ANY_NAME)) return layout.candidatesOf(by, pattern);
    if (pattern === ANY_NAME) return remember(this.guesses, by, () => this.mayBeFetchedBy(by));
    return layout.modules.filter(({ name }) => matchesName(absoluteName(by, pattern), name));
  }

  /** A wholly computed name may be one that the file or its users spell, or a module near them that nothing imports. */
  private mayBeFetchedBy(by: Module): Module[] {
    const { view } = this;
    const isOwn = ({ name }: Module): boolean => rootName(name) === rootName(by.name);
    const users = [by, ...this.usersOf(by)];
    view.layout.trace?.note(Search.LooseName, ANY_NAME);
    const spelled = users.flatMap((user) => {
      const { strings, looseNames } = view.of(user).summary;
      const words = [...strings.map(([dotted]) => dotted), ...looseNames.split(" ")].filter((word) => /^\w/.test(word));
      // A package's own modules are named all over its tests, and its words are often theirs.
      return words.flatMap((word) =>
        view.layout.candidatesOf(user, word).filter((module) => !isOwn(module) || (isOwn(user) && word.includes("."))),
      );
    });
    const near = [...users, ...spelled, ...users.flatMap((user) => this.usedBy(user))];
    const homes = new Set(near.map(({ name }) => rootName(name)));
    const plugins = view.layout.modules.filter((module) => this.isLoose(module) && homes.has(rootName(module.name)));
    return [...new Set([...spelled, ...plugins])].filter((module) => !lineageOf(by).includes(module));
  }
}
