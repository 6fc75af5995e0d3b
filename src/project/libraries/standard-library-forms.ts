// What Python and its standard library mean by certain names, where that shows without following any value.

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Builtins that give a number, a string or a truth, and keep nothing. */
export const PLAIN_BUILTINS = words(
  "len isinstance issubclass hasattr callable int float bool bytes range id hash abs round any all ord chr dir",
);

/** Builtins that see only the keys of a dict. */
export const KEY_BUILTINS = words("len list set frozenset tuple sorted bool iter enumerate");

export type Kind = "classes" | "records" | "functions";

/** Tests that hold only for one kind of thing. */
export const KIND_TESTS = new Map<string, Kind>([
  ["isclass", "classes"],
  ["issubclass", "classes"],
  ["is_dataclass", "records"],
  ["is_typeddict", "records"],
  ["isfunction", "functions"],
  ["ismethod", "functions"],
  ["isroutine", "functions"],
  ["iscoroutinefunction", "functions"],
]);

/** Attributes that give the annotations of their owner. */
export const ANNOTATION_ATTRIBUTES = words("__annotations__ __annotate__ __annotate_func__ __annotations_cache__");

/** Attributes that evaluate the value of an alias, or the bounds of type parameters. */
export const LAZY_ATTRIBUTES = words("__value__ __type_params__");

/** Attributes of a class that describe its fields. */
export const FIELD_TABLES = words("__dataclass_fields__ __attrs_attrs__");

/** Attributes of a signature, a parameter or a field that give an annotation. */
export const TYPE_PARTS = { call: ["annotation", "annotations", "return_annotation"], fields: ["type"] };

/** Their other attributes that lead to no annotation. */
export const UNTYPED_PARTS = words(
  `name kind empty default default_factory defaults kwonlydefaults init repr compare hash metadata kw_only alias args
  kwargs arguments varargs varkw kwonlyargs keys converter validator _field_type POSITIONAL_ONLY POSITIONAL_OR_KEYWORD
  VAR_POSITIONAL KEYWORD_ONLY VAR_KEYWORD`,
);

/** Attributes of a function, class or module that are strings or the like. */
export const PLAIN_ATTRIBUTES = words("__name__ __qualname__ __module__ __doc__ __file__ __code__ __slots__ _fields");

/** Attributes by which a wrapper of the standard library gives its function. */
export const UNWRAPPING_ATTRIBUTES = words("__func__ __wrapped__ __call__ fget fset func");

/** The methods that making an object runs on it. */
export const CONSTRUCTING = ["__init__", "__post_init__", "__attrs_post_init__", "model_post_init"];

/** Forms that dataclasses and TypedDict look for in a field's annotation when the class is made. */
export const FIELD_MARKER = /^(?:typing\.(?:ClassVar|Required|NotRequired|ReadOnly)|dataclasses\.(?:InitVar|KW_ONLY))$/;

/** Methods of containers and strings that change nothing. */
export const LOOKING_METHODS = words(
  `get items keys values copy index count union intersection difference issubset issuperset isdisjoint join format
  split rsplit splitlines partition rpartition strip lstrip rstrip lower upper title capitalize casefold replace
  startswith endswith removeprefix removesuffix encode decode find rfind isdigit isidentifier isupper islower translate
  isnumeric isdecimal isalpha isalnum isspace isascii ljust rjust center zfill expandtabs isatty
  match search fullmatch sub findall finditer group groups to_bytes __getitem__ __contains__ __enter__ __exit__`,
);

export const BUILTIN_NAMES =
  /^(?:abs|aiter|all|anext|any|ascii|bin|bool|breakpoint|bytearray|bytes|callable|chr|classmethod|compile|complex|delattr|dict|dir|divmod|enumerate|eval|exec|filter|float|format|frozenset|getattr|globals|hasattr|hash|help|hex|id|input|int|isinstance|issubclass|iter|len|list|locals|map|max|memoryview|min|next|object|oct|open|ord|pow|print|property|range|repr|reversed|round|set|setattr|slice|sorted|staticmethod|str|sum|super|tuple|type|vars|zip|Ellipsis|NotImplemented|__\w+__|(?:Base)?Exception(?:Group)?|GeneratorExit|KeyboardInterrupt|Stop(?:Async)?Iteration|SystemExit|\w*Warning|(?:Arithmetic|Assertion|Attribute|BlockingIO|BrokenPipe|Buffer|ChildProcess|Connection\w*|EOF|Environment|File\w+|FloatingPoint|IO|Import|Indentation|Index|Interrupted|IsADirectory|Key|Lookup|Memory|ModuleNotFound|Name|NotADirectory|NotImplemented|OS|Overflow|Permission|ProcessLookup|Recursion|Reference|Runtime|Syntax|System|Tab|Timeout|Type|UnboundLocal|Unicode\w*|Value|ZeroDivision)Error)$/;

/** Methods of a string that give some part of it. */
export const CUTTING_METHODS = words("split rsplit partition rpartition strip lstrip rstrip removeprefix removesuffix");

/** What the methods of lists, sets and dicts do with their contents. With any other, the container escapes. */
export const CONTAINER_METHODS = new Map(
  Object.entries({
    adds: "append appendleft add insert",
    extends: "extend extendleft update __iadd__ __ior__",
    copies: "copy union intersection difference symmetric_difference",
    takes: "get pop popleft __getitem__ __next__ __anext__ __enter__ __aenter__",
    defaults: "setdefault",
    pairs: "items popitem",
    lists: "keys values",
    ignores: `remove discard clear index count sort reverse issubset issuperset isdisjoint difference_update
      intersection_update move_to_end close __contains__ __len__`,
  }).flatMap(([kind, names]) => [...words(names)].map((name) => [name, kind])),
);

/** What a type of the standard library says of a value that comes from outside. */
export const TYPE_SHAPES = {
  data: /^(?:builtins\.(?:str|bytes|int|float|bool|complex)|typing\.(?:Literal|LiteralString|AnyStr|Text))$/,
  transparent: /^typing\.(?:Optional|Union|Annotated|Final|ClassVar|Required|NotRequired)$/,
  class: /^(?:builtins\.type|typing\.Type)$/,
  list: /^(?:builtins|typing|collections\.abc)\.(?:[Ll]ist|[Tt]uple|[Ss]et|[Ff]rozen[Ss]et|\w*Sequence|Iterable|Iterator|Collection)$/,
  dict: /^(?:builtins|typing|collections\.abc)\.(?:[Dd]ict|\w*Mapping)$/,
};

/** Names of functions that change something, whatever becomes of their result. */
export const STATE_CHANGER =
  /(?:^|_)(?:register|install|patch|connect|subscribe|listen|listens|receiver|configure|setup|enable|disable)(?:_|$)|^(?:set|add)_|^(?:basicConfig|dictConfig|filterwarnings|simplefilter|setdefault|pop|putenv|chdir|load_dotenv|print|setLoggerClass|addLevelName)$/;

/** Calls whose results are thrown away, and that still change nothing that a program can see. */
export const IDLE_CALL =
  /^(?:warnings\.warn|typing\.\w+)$|\.(?:debug|info|warning|__init__|__init_subclass__|__enter__)$/;

/** Methods of the standard library's objects that are often given a function or a class. */
export const CALLBACK_METHODS = words(
  `apply_async map_async starmap_async imap_unordered add_done_callback run_in_executor run_until_complete call_soon
  call_soon_threadsafe call_later create_task add_signal_handler add_argument add_option set_defaults addCleanup
  addHandler addFilter enter_context assertEqual assertRaises assertRaisesRegex assertIsInstance setdefault`,
);
