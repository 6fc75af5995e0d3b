import { Role } from "../../../../syntax/records/constraints.ts";
import type { Behaviour } from "../../../libraries/library.ts";
import { escapeAll, escapeValue, loosen } from "../reading/escape.ts";
import { causeAt, doubt, read, readingBy } from "../reading/readings.ts";
import { bagAt, COPIES, contentOf, itemsIn, KEYS, listOf, pairOf, slotOf } from "../state/bags.ts";
import { partialAt, positional, viewAt } from "../state/carriers.ts";
import { extend } from "../state/externals.ts";
import { anyInstanceOf, instanceAt, made } from "../state/frames.ts";
import { classOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import { type Call, type Cell, type External, KEYWORD, NOTHING, OUTSIDE, PLAIN, type Value } from "../state/values.ts";
import { argumentAt } from "./arguments.ts";
import { store } from "./fields.ts";
import { addNamedModules } from "./modules.ts";
import { addMembers } from "./namespaces.ts";

interface Scene {
  solver: Solver;
  callee: External;
  call: Call;
  result: Cell;
  /** The first positional argument, which is empty when there is none. */
  first: Cell;
  ordered: Cell[];
}

/** The library calls a function that it is given, and does nothing else with it. */
function callBack(solver: Solver, cell: Cell): void {
  const release = (value: Value): void => {
    if (value.kind === "bound" && value.receiver !== undefined) [value.target, value.receiver].forEach(release);
    else if (value.kind === "function" || value.kind === "instance") loosen(solver, value);
    else escapeValue(solver, value, cell);
  };
  solver.watch(cell, release);
}

/** Calls a key or a test with the items of some containers. */
function applyToItems({ solver, result }: Scene, callees: Cell | undefined, sources: Cell[]): void {
  if (callees === undefined) return;
  const items = solver.cell(result);
  for (const source of sources) solver.flow(itemsIn(solver, source), items);
  const call = { result: solver.cell(result), args: [positional(items)] };
  solver.each(callees, (callee) => solver.rules.call(solver, callee, call));
}

const keyOf = ({ args }: Call): Cell | undefined => args.find(({ keyword }) => keyword === "key")?.cell;

/** Either it is given the definition, or it is given options and makes the decorator. */
function pass(scene: Scene): void {
  const { solver, callee, call, result, first } = scene;
  const isDirect = call.isDecorator === true || callee.path.endsWith("()");
  for (const { role, cell } of call.args) if (role === KEYWORD) escapeAll(solver, cell, result);
  solver.flow(first, result);
  if (isDirect) return;
  const makeDecorator = (): void => solver.add(result, extend(solver, result, callee, "()"));
  if (scene.ordered.length === 0) makeDecorator();
  else if (/(?:cache|deprecated)$/.test(callee.name))
    solver.eachFor(result, first, ({ kind }) => kind !== "function" && kind !== "class" && makeDecorator());
}

/** Told which attributes to copy, a wrapper may take the annotations themselves. */
function copyOptions({ solver, callee, call, result }: Scene, wrapped: Cell, plainArguments: number): void {
  if (call.args.length > plainArguments) read(solver, wrapped, readingBy(result, callee.name, { mode: "inspects" }));
}

function wrap({ solver, result }: Scene, wrapper: Cell, wrapped: Cell): void {
  solver.flow(wrapper, result);
  solver.each(wrapper, (holder) => store(solver, holder, "__wrapped__", wrapped, result));
}

function zip({ solver, result }: Scene, columns: Cell[]): void {
  solver.add(result, listOf(solver, result, "rows", solver.constant(result, pairOf(solver, result, "row", columns))));
}

const BEHAVIOURS: Record<Behaviour, (scene: Scene) => void> = {
  plain: ({ solver, result }) => solver.add(result, PLAIN),
  shows: ({ solver, callee, ordered, result }) => {
    const shown = { ...readingBy(result, callee.name, { mode: "objects", takes: "call" }), isFaint: true };
    for (const cell of ordered)
      solver.watch(cell, (value) => value.kind === "view" && read(solver, value.of, { ...shown, takes: value.takes }));
    if (callee.name === "builtins.str")
      for (const cell of ordered)
        solver.eachFor(result, cell, (value) => solver.add(result, value.kind === "text" ? value : PLAIN));
    else solver.add(result, PLAIN);
  },
  passes: pass,
  remembers: (scene) => {
    pass(scene);
    // The cache belongs to the module that made it.
    if (scene.solver.purpose === "loads")
      scene.solver.add(scene.result, extend(scene.solver, scene.result, scene.callee, "()"));
  },
  passesSecond: ({ solver, call, result }) =>
    solver.flow(argumentAt(call, 1) ?? solver.constant(result, OUTSIDE), result),
  callsBack: ({ solver, callee, call, result, first }) => {
    for (const { cell, keyword } of call.args)
      (cell === first || keyword === "target" ? callBack : escapeAll)(solver, cell);
    if (call.isDecorator) solver.flow(first, result);
    solver.add(result, extend(solver, result, callee, "()", call.isDecorator));
  },
  lists: (scene) => {
    const { solver, callee, call, ordered, result } = scene;
    const list = bagAt(result, "list", callee);
    const sources = callee.name.endsWith("from_iterable") ? ordered.map((cell) => itemsIn(solver, cell)) : ordered;
    const [test] = /filter|while/.test(callee.name) ? sources.splice(0, 1) : [];
    applyToItems(scene, test ?? keyOf(call), sources);
    for (const cell of sources) solver.flow(cell, slotOf(solver, list, COPIES));
    solver.add(result, list);
  },
  maps: ({ solver, callee, call, result, first }) => {
    const dict = bagAt(result, "dict", callee);
    const hasFactory = callee.name.endsWith("defaultdict");
    if (hasFactory)
      solver.each(first, (factory) => solver.rules.call(solver, factory, { result: slotOf(solver, dict), args: [] }));
    for (const { role, keyword, cell } of call.args.slice(hasFactory ? 1 : 0))
      solver.flow(cell, slotOf(solver, dict, role === KEYWORD ? keyword : COPIES));
    if (call.args.some(({ role }) => role === KEYWORD)) solver.add(slotOf(solver, dict, KEYS), PLAIN);
    solver.add(result, dict);
  },
  picks: (scene) => {
    const { solver, call, result, first, ordered } = scene;
    applyToItems(scene, keyOf(call), ordered.length === 1 ? ordered : [solver.constant(result, OUTSIDE)]);
    for (const cell of ordered.length > 1 && keyOf(call) !== undefined ? ordered : []) escapeAll(solver, cell, result);
    if (ordered.length === 1 || scene.callee.name.endsWith("next")) solver.flow(itemsIn(solver, first), result);
    else solver.flow(first, result);
    for (const { cell, keyword } of call.args.slice(1)) if (keyword !== "key") solver.flow(cell, result);
  },
  zips: (scene) => {
    const { solver, call, ordered, result } = scene;
    const columns = ordered.map((cell) => itemsIn(solver, cell));
    if (call.args.every(({ role }) => role !== Role.Star)) zip(scene, columns);
    else
      for (const column of columns)
        solver.add(
          result,
          listOf(solver, result, column, solver.constant(result, listOf(solver, column, "row", column))),
        );
  },
  numbers: (scene) => zip(scene, [scene.solver.constant(scene.result, PLAIN), itemsIn(scene.solver, scene.first)]),
  applies: ({ solver, result, first, ordered }) => {
    const results = solver.cell(result);
    const args = ordered.slice(1).map((cell) => positional(itemsIn(solver, cell)));
    solver.eachSurelyFor(results, first, (callee) => solver.rules.call(solver, callee, { result: results, args }));
    solver.add(result, listOf(solver, result, first, results));
  },
  binds: ({ solver, call, result, first }) =>
    solver.eachSurelyFor(result, first, (target) =>
      solver.add(
        result,
        made(result, target, () => partialAt(solver, result, target, call.args.slice(1))),
      ),
    ),
  wraps: (scene) => {
    const { solver, callee, result, first } = scene;
    const { wrapped } = callee;
    if (wrapped !== undefined) wrap(scene, first, wrapped);
    else {
      copyOptions(scene, first, 1);
      const decorator = extend(solver, result, callee, "()");
      decorator.wrapped = first;
      solver.flow(first, solver.cell(result, decorator));
      solver.add(result, decorator);
    }
  },
  rewraps: (scene) => {
    const wrapped = argumentAt(scene.call, 1, "wrapped") ?? scene.first;
    copyOptions(scene, wrapped, 2);
    wrap(scene, scene.first, wrapped);
  },
  describesType: ({ solver, callee, call, result }) => {
    const type = bagAt(result, "generic", callee);
    if (/TypedDict|NamedTuple|dataclass/.test(callee.name)) type.origin = extend(solver, result, callee, "()");
    type.items = call.args.map(({ cell }) => cell);
    for (const cell of type.items) solver.flow(cell, slotOf(solver, type));
    solver.add(result, type);
  },
  unpacksType: ({ solver, result, first }) => {
    const parts = solver.cell(result);
    solver.eachFor(parts, first, (type) => {
      if (type.kind === "bag") solver.flow(contentOf(solver, type, undefined), parts);
      // A union stands for its members.
      solver.add(parts, type.kind === "bag" ? NOTHING : type, first);
    });
    solver.add(result, listOf(solver, result, first, parts));
  },
  listsMembers: (scene) => {
    const { solver, call, result, first } = scene;
    const all = solver.cell(result);
    read(solver, first, { ...readingBy(result, scene.callee.name, { mode: "inspects" }), isFaint: true });
    solver.eachFor(all, first, (holder) => addMembers(solver, holder, PLAIN, all));
    const test = argumentAt(call, 1, "predicate");
    const members = test === undefined ? all : solver.cell(result);
    if (test !== undefined) {
      callBack(solver, test);
      solver.each(test, (value) =>
        solver.rules.narrow(solver, all, value.kind === "external" ? value.name : "", members),
      );
    }
    zip(scene, [solver.constant(result, PLAIN), members]);
  },
  listsFields: ({ solver, result, first }) => solver.add(result, viewAt(solver, result, first, "fields")),
  makesClass: ({ solver, callee, call, result }) => {
    const owners = solver.cell(result);
    const findOwner = (value: Value): void => {
      if (value.kind === "namespace") solver.add(owners, value.of);
      else if (value.kind === "bag" && value.shape === "dict") solver.each(slotOf(solver, value, COPIES), findOwner);
    };
    for (const { cell } of call.args) {
      solver.eachFor(result, cell, findOwner);
      solver.watch(cell, (value) => value.kind === "bag" && solver.rules.escape(solver, value, result));
    }
    const bases = itemsIn(solver, argumentAt(call, callee.name.endsWith("__new__") ? 2 : 1) ?? solver.cell(result));
    if (!callee.name.endsWith("__new__")) {
      // Such a class stands for its bases, each of which a fellow base may read.
      solver.flow(bases, owners);
      solver.each(bases, (base) => {
        const ancestry = base.kind === "class" ? base.ancestry.map(({ value }) => value) : [base];
        if (ancestry.some((each) => each.kind !== "external" || !each.knowledge.isStandard))
          read(solver, bases, { ...doubt(causeAt(result, "handed", callee.name)), isFaint: true });
      });
    }
    solver.flow(owners, result);
    solver.orElse(result, owners, OUTSIDE);
  },
  makesObject: ({ solver, result, first }) =>
    solver.eachFor(result, first, (value) => {
      const of = classOf(value);
      if (of !== undefined) of.isInstantiated = true;
      solver.add(
        result,
        value.kind === "class" ? instanceAt(result, value) : of === undefined ? OUTSIDE : anyInstanceOf(solver, of),
      );
    }),
  imports: ({ solver, callee, call, result, first }) => {
    const anchor = callee.name.endsWith("import_module") ? argumentAt(call, 1, "package") : undefined;
    solver.eachSurelyFor(result, argumentAt(call, 0, "name") ?? first, (name) => {
      // `__import__("a.b")` may give `a`.
      const isRooted = callee.name.endsWith("__import__") && name.kind === "text" && name.form === "exact";
      addNamedModules(solver, isRooted ? solver.text(name.text, "piece") : name, result, anchor);
    });
  },
  walks: (scene) => {
    const { solver, call, result } = scene;
    const names = solver.cell(result);
    solver.eachFor(names, argumentAt(call, 1, "prefix") ?? solver.constant(result, PLAIN), (prefix) =>
      solver.add(names, prefix.kind === "text" && prefix.form !== "piece" ? solver.text(prefix.text, "prefix") : PLAIN),
    );
    zip(scene, [solver.constant(result, NOTHING), names]);
  },
};

export function behave(solver: Solver, behaviour: Behaviour, callee: External, call: Call): void {
  const ordered = call.args.filter(({ role }) => role === Role.Value || role === Role.Star).map(({ cell }) => cell);
  const { result } = call;
  BEHAVIOURS[behaviour]({ solver, callee, call, result, first: ordered[0] ?? solver.cell(result), ordered });
}
