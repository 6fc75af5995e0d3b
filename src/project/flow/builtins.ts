import type { ModelRule } from "../libraries/library.ts";
import { attributeOf, classOf } from "./attributes.ts";
import { type CallSite, invoke } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { bagAt } from "./evaluate.ts";
import { readingAt } from "./reading.ts";
import { read } from "./readings.ts";
import { expand } from "./slots.ts";
import { type Arguments, type External, each, NONE, UNKNOWN, type Unit, union, type Value } from "./values.ts";

export const BUILTIN_NAMES =
  /^(?:abs|aiter|all|anext|any|ascii|bin|bool|breakpoint|bytearray|bytes|callable|chr|classmethod|compile|complex|delattr|dict|dir|divmod|enumerate|eval|exec|filter|float|format|frozenset|getattr|globals|hasattr|hash|help|hex|id|input|int|isinstance|issubclass|iter|len|list|locals|map|max|memoryview|min|next|object|oct|open|ord|pow|print|property|range|repr|reversed|round|set|setattr|slice|sorted|staticmethod|str|sum|super|tuple|type|vars|zip|Ellipsis|NotImplemented|__\w+__|(?:Base)?Exception(?:Group)?|GeneratorExit|KeyboardInterrupt|Stop(?:Async)?Iteration|SystemExit|\w*Warning|(?:Arithmetic|Assertion|Attribute|BlockingIO|BrokenPipe|Buffer|ChildProcess|Connection\w*|EOF|Environment|File\w+|FloatingPoint|IO|Import|Indentation|Index|Interrupted|IsADirectory|Key|Lookup|Memory|ModuleNotFound|Name|NotADirectory|NotImplemented|OS|Overflow|Permission|ProcessLookup|Recursion|Reference|Runtime|Syntax|System|Tab|Timeout|Type|UnboundLocal|Unicode\w*|Value|ZeroDivision)Error)$/;

type Behaviour = (engine: Engine, args: Arguments, site: CallSite, callee: External) => Value[] | undefined;

const first = ({ values }: Arguments): Value[] => values[0] ?? NONE;
const nothing: Behaviour = () => NONE;
const passesOn: Behaviour = (_, args) => union(args.values);
const wrapsFirst: Behaviour = (engine, args, _, callee) => [...first(args), engine.extend(callee, "()")];
const collects: Behaviour = (engine, args, site) => [bagAt(engine, site.unit, site.call ?? site, union(args.values))];
const members: Behaviour = (engine, args) => first(args).map((holder) => engine.project(holder, "*"));
const describesType: Behaviour = (engine, args, _, callee) => [
  { kind: "generic", origins: [engine.extend(callee, "()")], items: union(args.values.slice(1)) },
];

/** A printed signature shows whether its annotations are strings. */
const shows: Behaviour = (engine, args, site) => {
  const views = union(args.values).filter(({ kind }) => kind === "view");
  if (views.length > 0)
    read(engine, views, {
      ...readingAt(site, "a printed signature", { lenient: true }),
      mode: "peeks",
      onlyShows: true,
    });
  return NONE;
};

function callsFirst(engine: Engine, args: Arguments, site: CallSite): Value[] {
  const rest: Arguments = { values: args.values.slice(1), keywords: args.keywords?.slice(1) };
  return each(first(args), (callee) => invoke(engine, callee, rest, site));
}

/** A class made by a call stands for its bases, and a model among them reads the others' fields. */
function makesClass(engine: Engine, args: Arguments, site: CallSite): Value[] {
  const bases = args.values[1] ?? NONE;
  engine.finally.push(() => {
    const modelOf = (base: Value): ModelRule | undefined =>
      base.kind === "external" ? base.knowledge.model : base.kind === "entity" ? base.lineage?.rule : undefined;
    const model = expand(engine, bases).map(modelOf).find(Boolean);
    if (model !== undefined)
      read(engine, bases, readingAt(site, `a ${model.kind} that is made by a call`, { spreads: "records" }));
  });
  return bases;
}

function computedModule(engine: Engine, { module, imports }: Unit): Value {
  if (module.installed) return UNKNOWN;
  const walks = imports.some(({ name, chains }) =>
    [name, ...chains.map(([path]) => path)].some((used) => used === "walk_packages" || used === "iter_modules"),
  );
  return walks ? engine.walkedModule : engine.namedModule;
}

const BEHAVIOURS: [names: string, Behaviour][] = [
  [
    "len isinstance issubclass hasattr callable int float bool bytes range id hash abs round sum any all ord chr dir open",
    nothing,
  ],
  ["str repr print format", shows],
  [
    "list tuple set frozenset dict OrderedDict defaultdict deque ChainMap WeakSet WeakKeyDictionary WeakValueDictionary",
    collects,
  ],
  [
    "sorted reversed iter next zip enumerate min max chain from_iterable copy deepcopy unwrap get_args get_origin getmro MappingProxyType",
    passesOn,
  ],
  [
    "staticmethod classmethod property cached_property lru_cache cache contextmanager asynccontextmanager dataclass final",
    wrapsFirst,
  ],
  ["vars getmembers getmembers_static", members],
  ["TypeVar NewType TypeAliasType NamedTuple TypedDict make_dataclass", describesType],
  ["cast filter", (_, args) => args.values[1] ?? NONE],
  ["SimpleNamespace Namespace", (_, args) => [{ kind: "namespace", holds: union(args.values) }]],
  ["ForwardRef", (_, args) => first(args)],
  ["map", callsFirst],
  [
    "reduce",
    (engine, args, site) => {
      const [steps = NONE, items = NONE, start = items] = args.values;
      return union([start, each(steps, (step) => invoke(engine, step, { values: [start, items] }, site))]);
    },
  ],
  ["wraps", (_, args) => [{ kind: "wraps", of: first(args) }]],
  [
    "type",
    (engine, args, site) => (args.values.length === 1 ? each(first(args), classOf) : makesClass(engine, args, site)),
  ],
  ["new_class", makesClass],
  ["eval", () => [UNKNOWN]],
  [
    "partial partialmethod",
    (engine, args, site) => {
      callsFirst(engine, args, site);
      const skip = args.values.filter((_, index) => index > 0 && !args.keywords?.[index]).length;
      return first(args).map(
        (target): Value =>
          target.kind === "bound" ? { ...target, skip: target.skip + skip } : { kind: "bound", target, skip },
      );
    },
  ],
  [
    "update_wrapper",
    (engine, args) => {
      const wrapped = args.values[1] ?? NONE;
      for (const wrapper of first(args)) {
        if (wrapper.kind !== "entity") continue;
        wrapper.wrapped = union([wrapper.wrapped ?? NONE, wrapped]);
        for (const mark of wrapper.marks ?? []) read(engine, wrapped, mark);
      }
      return union(args.values);
    },
  ],
  [
    "getattr getattr_static",
    (engine, args) => {
      const [holders = NONE, names = NONE, fallback = NONE] = args.values;
      const [name] = names;
      const attribute = (holder: Value): Value[] =>
        name?.kind === "text" && names.length === 1
          ? attributeOf(engine, holder, name.value)
          : [engine.project(holder, "*")];
      return union([each(holders, attribute), fallback]);
    },
  ],
  [
    "super",
    (_, __, site) => {
      let owner = site.unit.entity(site.within);
      while (owner !== undefined && !owner.isClass) owner = owner.parent;
      return owner === undefined ? [UNKNOWN] : [{ kind: "super", of: owner }];
    },
  ],
  [
    "import_module __import__ importorskip module_from_spec",
    (engine, args, site) => {
      const [name, ...others] = first(args);
      if (name?.kind !== "text" || others.length > 0) return [computedModule(engine, site.unit)];
      return [
        engine.layout.resolve(site.unit.module, name.value) ??
          (name.value.startsWith(".") ? UNKNOWN : engine.external(name.value)),
      ];
    },
  ],
  [
    "patch object",
    (engine, args, site, callee) => {
      if (!args.keywords?.includes("autospec")) return undefined;
      const [target] = args.values[callee.name.endsWith("object") ? 1 : 0] ?? [];
      const path = target?.kind === "text" ? target.value.split(".") : [];
      const top = callee.name.endsWith("object")
        ? undefined
        : engine.layout.resolve(site.unit.module, path.shift() ?? "");
      const patched = path.reduce(
        (values, name) => each(values, (value) => attributeOf(engine, value, name)),
        top ? [top] : first(args),
      );
      read(engine, patched, readingAt(site, callee.name, { mode: "inspects", takes: "all" }));
      return undefined;
    },
  ],
];

const BY_NAME = new Map(
  BEHAVIOURS.flatMap(([names, behaviour]) => names.split(" ").map((name) => [name, behaviour] as const)),
);

const RUNS_CALLBACK =
  /^builtins\.(?:object|sorted|min|max|filter)$|\.(?:to_thread|Thread|Process|Timer|starmap|groupby|register|finalize)$/;

/** A function that is handed to an executor, a thread or a sort gets called with what is handed along. */
export function callBack(engine: Engine, callee: External, { values }: Arguments, site: CallSite): void {
  if (values.length < 2 || !RUNS_CALLBACK.test(callee.name)) return;
  const isFunction = (value: Value): boolean =>
    value.kind === "bound" ||
    (value.kind === "entity" && !value.isClass) ||
    (value.kind === "external" && value.knowledge.reader !== undefined);
  for (const [index, candidates] of values.entries()) {
    const others = union(values.toSpliced(index, 1));
    for (const callback of candidates.filter(isFunction)) {
      invoke(
        engine,
        callback,
        { values: callback.kind === "external" ? [others] : [others, others, others], guessed: true },
        site,
      );
    }
  }
}

/** What the standard library's functions do with the values that pass through them. */
export function callStandard(engine: Engine, callee: External, args: Arguments, site: CallSite): Value[] | undefined {
  const { name, path } = callee;
  const behaviour = BY_NAME.get(name.slice(name.lastIndexOf(".") + 1));
  // `lru_cache(2)(f)` still wraps, but a method of some other result is not the function of that name.
  if (path.includes("()"))
    return behaviour === wrapsFirst
      ? behaviour(engine, args, site, callee)
      : path.startsWith("builtins.") && site.call
        ? NONE
        : undefined;
  return behaviour?.(engine, args, site, callee);
}
