import type { PythonMinor } from "../../src/source/model.ts";

function since(table: Record<number, string>): Map<string, PythonMinor> {
  return new Map(
    Object.entries(table).flatMap(([minor, names]) => names.split(/\s+/).map((name) => [name, Number(minor)] as const)),
  );
}

/** When classes of the standard library became subscriptable at run time. Many are generic only in stubs. */
const SUBSCRIPTABLE = since({
  9: `builtins.list builtins.dict builtins.set builtins.frozenset builtins.tuple builtins.type builtins.enumerate
      collections.deque collections.defaultdict collections.OrderedDict collections.Counter collections.ChainMap
      collections.UserDict collections.UserList contextlib.AbstractContextManager
      contextlib.AbstractAsyncContextManager re.Pattern re.Match os.PathLike os.DirEntry queue.Queue
      queue.LifoQueue queue.PriorityQueue queue.SimpleQueue asyncio.Future asyncio.Task asyncio.Queue
      concurrent.futures.Future subprocess.Popen subprocess.CompletedProcess functools.partial
      functools.cached_property types.MappingProxyType weakref.ref weakref.WeakSet weakref.WeakKeyDictionary
      weakref.WeakValueDictionary contextvars.ContextVar contextvars.Token dataclasses.Field itertools.chain`,
  11: "logging.LoggerAdapter logging.StreamHandler builtins.ExceptionGroup builtins.BaseExceptionGroup",
  12: "array.array csv.DictReader csv.DictWriter",
});

const ADDED = since({
  8: "typing.Literal typing.Final typing.Protocol typing.TypedDict typing.SupportsIndex",
  9: "typing.Annotated types.GenericAlias",
  10: "typing.TypeAlias typing.ParamSpec typing.Concatenate typing.TypeGuard types.NoneType types.UnionType types.EllipsisType",
  11: `typing.Self typing.Never typing.LiteralString typing.Required typing.NotRequired typing.Unpack typing.TypeVarTuple
       builtins.ExceptionGroup builtins.BaseExceptionGroup enum.StrEnum asyncio.TaskGroup`,
  12: "typing.TypeAliasType typing.override collections.abc.Buffer",
  13: "typing.ReadOnly typing.TypeIs typing.NoDefault types.CapsuleType",
});

/** `typing`'s forms check how many arguments they get; their defaults came only with 3.13. */
const ARITIES: Record<string, number> = {
  Generator: 3,
  Coroutine: 3,
  AsyncGenerator: 2,
  ContextManager: 1,
  AsyncContextManager: 1,
};

const LOWER_CASE_CLASS =
  /^(?:builtins\.(?:bool|bytearray|bytes|complex|dict|float|frozenset|int|list|memoryview|object|property|range|set|slice|str|tuple|type)|datetime\.\w+|collections\.(?:deque|defaultdict)|array\.array|functools\.partial|socket\.socket)$/;

/** Named like classes, and classes in the stubs, but functions or constants at run time. */
const NO_CLASS =
  /^(?:threading\.R?Lock|multiprocessing\.[A-Z]\w+|tempfile\.(?:Named)?TemporaryFile|typing\.(?:NamedTuple|TypedDict)|builtins\.(?:Ellipsis|NotImplemented)|xml\.etree\.ElementTree\.(?:SubElement|Comment|XML)|.*\.[A-Z_\d]{5,})$/;

export function existsOn(name: string, target: PythonMinor): boolean {
  return (ADDED.get(name) ?? 0) <= target && !name.includes("._");
}

/** The version from which a class of the standard library can be subscripted, if it ever can. */
export function subscriptableSince(name: string): PythonMinor | undefined {
  if (name.startsWith("collections.abc.")) return /\.(?:Sized|Hashable|Buffer)$/.test(name) ? undefined : 9;
  return SUBSCRIPTABLE.get(name);
}

export function takesArguments(name: string, count: number, target: PythonMinor): boolean {
  if (!name.startsWith("typing.")) return (subscriptableSince(name) ?? Number.POSITIVE_INFINITY) <= target;
  const form = name.slice("typing.".length);
  return (
    !/^(?:Any|NoReturn|Never|Self|Text|Sized|Hashable)$/.test(form) &&
    (target >= 13 || (ARITIES[form] ?? count) === count)
  );
}

export function joinsByBar(name: string): boolean {
  return LOWER_CASE_CLASS.test(name) || (/\.[A-Z]\w*$/.test(name) && !NO_CLASS.test(name));
}
