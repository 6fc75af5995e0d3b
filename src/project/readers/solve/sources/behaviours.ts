import { gather } from "../../../../source/collections.ts";
import { Role } from "../../../../syntax/records/constraints.ts";
import type { Behaviour } from "../../../libraries/library.ts";
import { behaviourOf, CALL, extend } from "../state/externals.ts";
import { argumentAt, classAround, isOrdered, positional } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Argument,
  type Bound,
  type Call,
  type Cell,
  classOf,
  type External,
  type Instance,
  KEYWORD,
  made,
  NOTHING,
  OUTSIDE,
  PLAIN,
  type Value,
  type Values,
  type View,
} from "../state/values.ts";
import { bagAt, contents, copied, isUnder, itemsIn, KEYS, listAt, rowAt } from "./bags.ts";
import { genericAt } from "./containers.ts";
import { namedModules } from "./modules.ts";
import { hintsAt } from "./named-types.ts";
import { membersNamed } from "./namespaces.ts";
import { narrow } from "./narrowing.ts";

interface Scene {
  solver: Solver;
  callee: External;
  call: Call;
  result: Cell;
  ordered: Cell[];
  /** The values of an argument, if it is given. */
  valuesOf(cell: Cell | undefined): Values;
}

export function viewAt(at: Cell, of: Cell, takes: View["takes"]): View {
  return made(at, takes, (): View => ({ kind: "view", of, takes }));
}

/** The function that `map`, `filter` or a `key` is, and the call that it gets. */
export function callbackOf(solver: Solver, callee: External, call: Call): [callback: Cell, call: Call] | undefined {
  const behaviour = behaviourOf(callee);
  if (behaviour !== "applies" && behaviour !== "lists" && behaviour !== "picks") return undefined;
  const sources = call.args.filter(isOrdered).map(({ cell }) => cell);
  const takesFirst = behaviour === "applies" || /filter|while/.test(callee.name);
  const callback = takesFirst ? sources.shift() : call.args.find(({ keyword }) => keyword === "key")?.cell;
  const make = (): Call => {
    const items = behaviour === "picks" && sources.length > 1 ? sources : sources.map((cell) => itemsIn(solver, cell));
    const merged = solver.derived(call.result, items, () => gather(items, (cell) => solver.valuesOf(cell)));
    const result = solver.derived(call.result, "callback", () => []);
    return { result, args: (behaviour === "applies" ? items : [merged]).map(positional), isImplied: true };
  };
  return callback && [callback, made(call, "callback", make)];
}

/** Either it is given the definition, or it is given options and makes the decorator. */
function pass({ solver, callee, call, result, ordered, valuesOf }: Scene): Values {
  const found = valuesOf(ordered[0]);
  if (call.isDecorator || callee.path.endsWith(CALL)) return found;
  const hasOptions =
    ordered.length === 0 ||
    (/(?:cache|deprecated)$/.test(callee.name) && found.some(({ kind }) => kind !== "function" && kind !== "class"));
  return hasOptions ? [...found, extend(solver, result, callee, CALL)] : found;
}

function rows({ result }: Scene, columns: (() => Values)[]): Values {
  return [listAt(result, "rows", () => [rowAt(result, "row", columns)])];
}

const itemsOf = ({ solver, valuesOf }: Scene, cell: Cell | undefined): Values =>
  valuesOf(cell && itemsIn(solver, cell));

function bind({ result }: Scene, target: Value, args: Bound["args"]): Bound {
  return made(result, target, (): Bound => ({ kind: "bound", target, args }));
}

const BEHAVIOURS: Record<Behaviour, (scene: Scene) => Values> = {
  plain: () => [PLAIN],
  shows: ({ callee, ordered, valuesOf }) =>
    callee.name === "builtins.str"
      ? valuesOf(ordered[0]).map((each) => (each.kind === "text" ? each : PLAIN))
      : [PLAIN],
  passes: pass,
  // The cache belongs to the module that made it.
  remembers: (scene) =>
    scene.solver.purpose === "loads"
      ? [...pass(scene), extend(scene.solver, scene.result, scene.callee, CALL)]
      : pass(scene),
  passesSecond: ({ call, valuesOf }) => (call.args.length > 1 ? valuesOf(argumentAt(call, 1)) : [OUTSIDE]),
  callsBack: ({ solver, callee, call, result, ordered, valuesOf }) => [
    ...(call.isDecorator ? valuesOf(ordered[0]) : []),
    extend(solver, result, callee, CALL, call.isDecorator ? "standIn" : undefined),
  ],
  lists: (scene) => {
    const { solver, callee, result, ordered } = scene;
    const sources = ordered.slice(/filter|while/.test(callee.name) ? 1 : 0);
    const flat = callee.name.endsWith("from_iterable") ? sources.map((cell) => itemsIn(solver, cell)) : sources;
    return [bagAt(result, callee, "list", () => gather(flat, (cell) => itemsOf(scene, cell)))];
  },
  maps: ({ solver, callee, call, result, ordered, valuesOf }) => {
    const hasFactory = callee.name.endsWith("defaultdict");
    const defaults = (): Values =>
      valuesOf(ordered[0]).map((factory) => {
        const behaviour = factory.kind === "external" ? behaviourOf(factory) : undefined;
        if (factory.kind === "nothing") return factory;
        if (behaviour !== "lists" && behaviour !== "maps") return OUTSIDE;
        return bagAt(result, behaviour, behaviour === "maps" ? "dict" : "list", () => [], { isNested: true });
      });
    const initial = (key: string | undefined): Values => [
      ...(hasFactory && key !== KEYS ? defaults() : []),
      ...gather(call.args.slice(hasFactory ? 1 : 0), ({ role, keyword, cell }) => {
        if (role !== KEYWORD) return copied(solver, valuesOf(cell), { shape: "dict", birth: result }, key);
        return key === KEYS ? [PLAIN] : isUnder(keyword, key) ? valuesOf(cell) : [];
      }),
    ];
    return [bagAt(result, callee, "dict", initial)];
  },
  picks: (scene) => {
    const { callee, call, ordered, valuesOf } = scene;
    const isOfItems = ordered.length === 1 || callee.name.endsWith("next");
    const others = gather(call.args.slice(1), ({ cell, keyword }) => (keyword === "key" ? [] : valuesOf(cell)));
    return [...(isOfItems ? itemsOf(scene, ordered[0]) : valuesOf(ordered[0])), ...others];
  },
  zips: (scene) => {
    const columns = scene.ordered.map((cell) => (): Values => itemsOf(scene, cell));
    if (scene.call.args.every(({ role }) => role !== Role.Star)) return rows(scene, columns);
    const row = listAt(scene.result, "row", () => gather(columns, (column) => column()));
    return [listAt(scene.result, "rows", () => [row])];
  },
  numbers: (scene) => rows(scene, [() => [PLAIN], () => itemsOf(scene, scene.ordered[0])]),
  applies: ({ solver, callee, call, result, valuesOf }) => {
    const [callback, each] = callbackOf(solver, callee, call) ?? [];
    return [listAt(result, callee, () => (each ? solver.rules.call(solver, valuesOf(callback), each) : []))];
  },
  binds: (scene) => scene.valuesOf(scene.ordered[0]).map((target) => bind(scene, target, scene.call.args.slice(1))),
  wraps: (scene) => {
    const { solver, callee, call, result, ordered, valuesOf } = scene;
    if (callee.path.endsWith(CALL)) return valuesOf(ordered.at(-1));
    return [
      bind(
        scene,
        extend(solver, result, callee, CALL),
        call.args.slice(0, 1).map(({ cell }) => positional(cell)),
      ),
    ];
  },
  rewraps: ({ call, valuesOf }) => valuesOf(argumentAt(call, 0, "wrapper")),
  describesType: ({ solver, callee, call, result }) => {
    const origin = /TypedDict|NamedTuple|dataclass/.test(callee.name)
      ? extend(solver, result, callee, CALL)
      : undefined;
    const items = call.args.map(({ cell }) => cell);
    return [genericAt(solver, result, origin, items)];
  },
  // A union stands for its members.
  unpacksType: ({ solver, result, ordered, valuesOf }) => [
    listAt(result, "parts", () =>
      gather(valuesOf(ordered[0]), (type) => (type.kind === "bag" ? contents(solver, type) : [type])),
    ),
  ],
  listsMembers: (scene) => {
    const { solver, call, result, ordered, valuesOf } = scene;
    const members = (): Values => {
      const all = gather(valuesOf(ordered[0]), (holder) => membersNamed(solver, holder, PLAIN, result));
      const tests = valuesOf(argumentAt(call, 1, "predicate")).map((test) =>
        test.kind === "external" ? test.name : "",
      );
      return tests.length === 0 ? all : gather(tests, (test) => narrow(all, test));
    };
    return rows(scene, [() => [PLAIN], members]);
  },
  listsFields: ({ result, ordered: [first] }) => [first === undefined ? OUTSIDE : viewAt(result, first, "fields")],
  makesClass: (scene) => {
    const { solver, callee, call } = scene;
    // A metaclass makes the class whose namespace it was given. Any other such class stands for its bases.
    const owner = call.result.frame.of && classAround(solver, call.result);
    if (!callee.name.endsWith("__new__")) {
      const bases = itemsOf(scene, argumentAt(call, 1));
      return bases.length > 0 ? bases : [OUTSIDE];
    }
    const products = owner === undefined ? [] : solver.hierarchy.productsOf(owner).map(({ family }) => family);
    const given = call.result.frame.call?.args.flatMap(({ cell }) => solver.glance(cell, 0)) ?? [];
    const own = given.flatMap((value) => (value.kind === "namespace" ? value.of : []));
    return own.length > 0 ? own : products.length > 0 ? products : [OUTSIDE];
  },
  makesObject: ({ solver, result, ordered, valuesOf }) =>
    valuesOf(ordered[0]).map((value) => {
      const of = classOf(value);
      if (of === undefined || solver.purpose !== "loads") return of?.anyInstance ?? OUTSIDE;
      return made(result, of, (): Instance => ({ kind: "instance", of, birth: result }));
    }),
  imports: ({ solver, callee, call, result, valuesOf }) => {
    const anchor = callee.name.endsWith("import_module") ? argumentAt(call, 1, "package") : undefined;
    return gather(valuesOf(argumentAt(call, 0, "name")), (name) => {
      // `__import__("a.b")` may give `a`.
      const isRooted = callee.name.endsWith("__import__") && name.kind === "text" && name.form === "exact";
      const spelled = isRooted ? solver.text(name.text, "piece") : name;
      return namedModules(solver, spelled, result.unit, anchor && valuesOf(anchor));
    });
  },
  walks: (scene) => {
    const { solver, call, valuesOf } = scene;
    const prefix = argumentAt(call, 1, "prefix");
    const names = (): Values =>
      prefix === undefined ? [PLAIN] : valuesOf(prefix).map((each) => prefixedBy(solver, each));
    return rows(scene, [() => [NOTHING], names]);
  },
};

export function prefixedBy(solver: Solver, start: Value): Value {
  return start.kind === "text" && start.form !== "piece" ? solver.text(start.text, "prefix") : PLAIN;
}

/** Without a behaviour, a library may hand back anything. A decorator is taken to leave its definition in place. */
export function libraryResult(solver: Solver, callee: External, call: Call): Values {
  const { result, args, isDecorator } = call;
  const valuesOf = (cell: Cell | undefined): Values => (cell === undefined ? [] : solver.valuesOf(cell));
  const gives = callee.path.endsWith(CALL) ? undefined : callee.knowledge.reader?.gives;
  const target = gives && (argumentAt(call, 0, "obj") ?? args[0]?.cell);
  if (target) return [gives === "signature" ? viewAt(result, target, "call") : hintsAt(solver, result, target)];
  const behaviour = behaviourOf(callee);
  if (behaviour !== undefined) {
    const ordered = args.filter(isOrdered).map(({ cell }) => cell);
    return BEHAVIOURS[behaviour]({ solver, callee, call, result, ordered, valuesOf });
  }
  if (isDecorator) {
    // What an inner decorator made is inside this one's now.
    const isInner = (value: Value): boolean =>
      solver.purpose === "loads" && value.kind === "external" && value.nature === "standIn";
    const decorated = valuesOf(args.at(-1)?.cell).filter((value) => !isInner(value));
    // What a class lacks is unknown anyway, and calling its own methods changes nothing of the library's.
    const isClass =
      solver.purpose === "loads" && decorated.length > 0 && decorated.every(({ kind }) => kind === "class");
    return isClass ? decorated : [...decorated, extend(solver, result, callee, CALL, "standIn")];
  }
  const isData = ({ cell }: Argument): boolean =>
    cell.unit.isPlainLiteral(cell.node) ||
    solver.glance(cell, 0).every(({ kind }) => kind === "text" || kind === "nothing");
  const isEmpty = callee.calls === 0 && /\.[A-Z]\w*$/.test(callee.name) && args.every(isData);
  return [extend(solver, result, callee, CALL, isEmpty ? "empty" : undefined)];
}
