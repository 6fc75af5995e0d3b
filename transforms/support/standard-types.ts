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

/** A module stands for all its names. */
const ADDED = since({
  8: `typing.Literal typing.Final typing.final typing.Protocol typing.TypedDict typing.SupportsIndex typing.get_args
      typing.get_origin typing.runtime_checkable functools.cached_property importlib.metadata`,
  9: "typing.Annotated types.GenericAlias functools.cache graphlib zoneinfo",
  10: `typing.TypeAlias typing.ParamSpec typing.Concatenate typing.TypeGuard types.NoneType types.UnionType
       types.EllipsisType types.NotImplementedType dataclasses.KW_ONLY itertools.pairwise`,
  11: `typing.Self typing.Never typing.LiteralString typing.Required typing.NotRequired typing.Unpack typing.TypeVarTuple
       typing.assert_never typing.assert_type typing.reveal_type typing.dataclass_transform builtins.ExceptionGroup
       builtins.BaseExceptionGroup enum.StrEnum asyncio.TaskGroup asyncio.Runner asyncio.Timeout datetime.UTC
       http.HTTPMethod importlib.resources.abc tomllib wsgiref.types`,
  12: "typing.TypeAliasType typing.override collections.abc.Buffer itertools.batched",
  13: "typing.ReadOnly typing.TypeIs typing.NoDefault types.CapsuleType warnings.deprecated",
  14: "annotationlib compression concurrent.interpreters io.Reader io.Writer string.templatelib",
});

const ONLY_IN_STUBS =
  /^(?:sys\.UnraisableHookArgs|hashlib\.HASH\w*|csv\.(?:Reader|Writer)|builtins\.(?:function|ellipsis))$/;

/** Modules that one operating system has and another lacks. */
const PLATFORM_MODULE = /^(?:curses|fcntl|grp|msvcrt|nt|posix|pty|pwd|resource|syslog|termios|tty|winreg|winsound)\b/;

/** `typing`'s forms check how many arguments they get; their defaults came only with 3.13. */
const ARITIES: Record<string, number> = {
  Generator: 3,
  Coroutine: 3,
  AsyncGenerator: 2,
  ContextManager: 1,
  AsyncContextManager: 1,
};

const LOWER_CASE_CLASS =
  /^(?:builtins\.(?:bool|bytearray|bytes|complex|dict|float|frozenset|int|list|memoryview|object|property|range|set|slice|str|tuple|type)|datetime\.(?:date|datetime|time|timedelta|timezone|tzinfo)|os\.stat_result|time\.struct_time|collections\.(?:deque|defaultdict)|array\.array|functools\.partial|socket\.socket)$/;

/** Named like classes, and classes in the stubs, but functions or constants at run time. */
const NO_CLASS =
  /^(?:threading\.R?Lock|multiprocessing\.[A-Z]\w+|tempfile\.(?:Named)?TemporaryFile|typing\.(?:NamedTuple|TypedDict)|builtins\.(?:Ellipsis|NotImplemented)|xml\.etree\.ElementTree\.(?:SubElement|Comment|XML)|.*\.[A-Z_\d]{5,})$/;

function isTooNew(name: string, target: PythonMinor): boolean {
  return name.split(".").some((_, index, parts) => (ADDED.get(parts.slice(0, index + 1).join(".")) ?? 0) > target);
}

export function existsOn(name: string, target: PythonMinor): boolean {
  return !isTooNew(name, target) && !name.includes("._") && !ONLY_IN_STUBS.test(name);
}

export function isPlatformSpecific(module: string): boolean {
  return PLATFORM_MODULE.test(module);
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

/** `typing`'s forms take a string beside a bar; its classes do not. */
export function joinsString(name: string): boolean {
  return /^typing\.(?!(?:Any|Text|(?:Text|Binary)?IO|Supports\w+)$)/.test(name);
}

export function joinsByBar(name: string): boolean {
  return LOWER_CASE_CLASS.test(name) || (/\.[A-Z]\w*$/.test(name) && !NO_CLASS.test(name));
}
