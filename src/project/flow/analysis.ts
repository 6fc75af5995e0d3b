import { libraryOf } from "../libraries/index.ts";
import { append, type Module, rootName } from "../modules/module.ts";
import { receiverClass } from "./attributes.ts";
import { decorated, evaluateCall } from "./calls.ts";
import { visitClassBody } from "./class-bodies.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { Hierarchy } from "./hierarchy.ts";
import { passArguments } from "./parameters.ts";
import { runProbe } from "./probes.ts";
import { read } from "./readings.ts";
import type { Entity, Unit } from "./values.ts";

/** Each round resolves one more step of calls through values. Past these, rounds go on only while they are cheap. */
const MIN_ROUNDS = 2;
const ROUND_BUDGET = 10_000;

/** Follows every class and function of the project to whatever reads its annotations. */
export function analyse(engine: Engine, namedModules: () => Module[]): Hierarchy {
  const units = engine.layout.modules.map((module) => engine.unit(module));
  const hierarchy = new Hierarchy(engine);
  for (const unit of units) index(engine, unit);
  for (const unit of units) for (const entity of unit.allEntities()) if (entity.isClass) hierarchy.add(entity);
  engine.drain();
  for (const unit of units) visit(engine, unit);
  settle(engine, MIN_ROUNDS);
  const named = engine.readsAllModules ?? engine.readsNamedModules;
  if (named !== undefined) {
    const targets = engine.readsAllModules ? engine.layout.modules : namedModules();
    read(engine, targets, {
      ...named,
      mode: "objects",
      takes: "all",
      asType: false,
      why: `${named.why} if its module is imported by name`,
    });
    settle(engine, 0);
  }
  return hierarchy;
}

function index(engine: Engine, unit: Unit): void {
  const { module, flow } = unit;
  if (libraryOf(rootName(module.name)) !== undefined && module.name.includes("."))
    engine.ownPackages.add(rootName(module.name));
  for (const record of unit.imports) {
    const library = libraryOf(rootName(record.module));
    if (library === undefined || engine.importedLibraries.has(library)) continue;
    engine.importedLibraries.add(library);
    const methods = library.readers?.flatMap(({ names }) =>
      names.flatMap((name) => name.split(".")[1]?.match(/\w{7,}/g) ?? []),
    );
    for (const method of methods ?? []) engine.readerMethodNames.add(method);
  }
  for (const entity of unit.allEntities()) {
    const { definition } = entity;
    if (definition.kind === "function" && definition.receiver !== undefined)
      append(engine.methods, definition.name, entity);
    if (definition.kind === "class" && definition.bases.length > 0)
      for (const [name] of definition.members) engine.redefined.add(name);
  }
  for (const { base, name, value } of flow.stores) {
    if (value !== 0 && receiverClass(unit, base) === undefined) append(engine.stored, name, { unit, term: value });
  }
}

function isSetter({ definition }: Entity): boolean {
  return definition.decorators.some((term) => term !== 0 && term[0] === "attr" && term[2] === "setter");
}

function visit(engine: Engine, unit: Unit): void {
  const { memoiser } = engine;
  for (const entity of unit.allEntities())
    if (entity.definition.decorators.length > 0) memoiser.drive(() => decorated(engine, entity));
  for (const [at, call] of unit.flow.calls.entries()) {
    const { callee } = call;
    const matters = call.args.some((term) => term !== 0) || call.within < 0 || (callee !== 0 && callee[0] !== "attr");
    if (matters) memoiser.drive(() => evaluateCall(engine, unit, at));
  }
  for (const entity of unit.allEntities()) if (entity.isClass) memoiser.drive(() => visitClassBody(engine, entity));
  for (const { name, value } of unit.flow.stores) {
    const setters = value === 0 ? undefined : engine.methods.get(name)?.filter(isSetter);
    for (const setter of setters ?? []) {
      memoiser.drive(() =>
        passArguments(engine, setter, { values: [evaluate(engine, unit, value)], guessed: true }, 1),
      );
    }
  }
  for (const probe of unit.flow.probes) memoiser.drive(() => runProbe(engine, unit, probe));
  engine.drain();
}

function runRound(engine: Engine): void {
  engine.expansions = new Map();
  engine.isSettling = true;
  for (const work of engine.recurring) engine.later(work);
  engine.drain();
}

function settle(engine: Engine, minRounds: number): void {
  let spent = 0;
  let rounds = 0;
  let seen = -1;
  do {
    for (
      ;
      engine.progress !== seen && (rounds < minRounds || spent + engine.recurring.length < ROUND_BUDGET);
      rounds++
    ) {
      seen = engine.progress;
      runRound(engine);
      spent += engine.recurring.length + 1;
    }
    for (const work of engine.finally.splice(0)) engine.later(work);
    engine.drain();
  } while (engine.finally.length > 0 || (engine.progress !== seen && spent + engine.recurring.length < ROUND_BUDGET));
}
