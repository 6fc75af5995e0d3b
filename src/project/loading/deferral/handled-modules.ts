import { remember } from "../../../source/collections.ts";
import { NEVER_RUNS } from "../../../syntax/records/summary.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import type { ModuleAttributes } from "../../names/module-attributes.ts";
import type { Acquaintances } from "./acquaintances.ts";
import { boundTarget, slotsOf } from "./dotted-targets.ts";

type Kind = "listers" | "setters";

/** The modules that are handled as values near code that would read, or fill, the `__dict__` of one. */
export class HandledModules {
  /** Each with the place of that code. */
  readonly listed = new Map<Module, string>();
  readonly filled = new Map<Module, string>();
  private readonly view: View;
  private readonly acquaintances: Acquaintances;
  private readonly found: Record<Kind, Map<Module, string | undefined>> = { listers: new Map(), setters: new Map() };

  constructor(view: View, acquaintances: Acquaintances, attributes: ModuleAttributes) {
    this.view = view;
    this.acquaintances = acquaintances;
    for (const by of view.layout.modules) {
      const { imports, timing } = view.of(by).summary;
      const values = imports.flatMap((record) =>
        record.chains.flatMap(([path, , at]) => {
          const names = path === "" ? [] : path.split(".");
          const bound = at === NEVER_RUNS ? [] : attributes.boundBy(by, record);
          return names.reduce((holders, name) => attributes.at(holders, name), bound);
        }),
      );
      const fetched = timing.fetched?.flatMap(([pattern]) => acquaintances.fetchedBy(by, pattern)) ?? [];
      this.note(by, values, "listers", this.listed);
      const place = fetched.length > 0 ? this.listerOfFetched(by) : undefined;
      if (place !== undefined) for (const module of fetched) this.listed.set(module, place);
      this.note(by, values, "setters", this.filled);
      if (timing.opensNamespaces === undefined) continue;
      const users = [by, ...acquaintances.usersOf(by)];
      for (const module of [...users, ...users.slice(1).flatMap((user) => acquaintances.usedBy(user))])
        this.listed.set(module, `${by.path}:${timing.opensNamespaces}`);
    }
  }

  /** A value may go down into what the file calls, or up to the file's users. */
  private note(by: Module, modules: Module[], kind: Kind, noted: Map<Module, string>): void {
    if (modules.length === 0) return;
    const { acquaintances } = this;
    const place = [
      ...[by, ...acquaintances.usersOf(by)].map((each) => this.ownPlace(each, kind) ?? this.calledBy(each, kind)),
      ...acquaintances.usedBy(by).map((each) => this.calledBy(each, kind)),
    ].find(Boolean);
    if (place !== undefined) for (const module of modules) noted.set(module, place);
  }

  /** Which modules a name means is often a guess, so the search is narrower. */
  private listerOfFetched(by: Module): string | undefined {
    const users = this.acquaintances.usersOf(by);
    return (
      this.ownPlace(by, "listers") ??
      this.calledBy(by, "listers") ??
      users.map((user) => this.ownPlace(user, "listers")).find(Boolean)
    );
  }

  private ownPlace(module: Module, kind: Kind, name?: string): string | undefined {
    const notes = this.view.of(module).summary.timing[kind];
    const [, line] = notes?.find(([definition]) => name === undefined || definition === name) ?? [];
    return line === undefined ? undefined : `${module.path}:${line}`;
  }

  /** Such code among the functions and classes that a file takes from others. */
  private calledBy(by: Module, kind: Kind): string | undefined {
    return remember(this.found[kind], by, () => {
      const targets = this.view
        .imports(by)
        .flatMap((record) =>
          record.chains.flatMap(([path, , at]) => (at === NEVER_RUNS ? [] : `${boundTarget(record)}.${path}`)),
        );
      const slots = targets.flatMap((target) => slotsOf(this.view, by, target));
      return slots
        .map(({ holder, name }) => (typeof holder === "string" ? undefined : this.ownPlace(holder, kind, name)))
        .find(Boolean);
    });
  }
}
