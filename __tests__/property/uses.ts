/** Types around a name. `t.` stands for however the module spells `typing`. */
export const WRAPPERS = [
  (name) => name,
  (name) => `${name} | None`,
  (name) => `list[${name}]`,
  (name) => `t.Optional[${name}]`,
  (name) => `t.Callable[[${name}], int]`,
  (name) => `dict[t.Literal['key'], ${name}]`,
  (name) => `t.Annotated[${name}, 'unit']`,
  (name) => `list['${name}']`,
];

const probe = (id, value) => `def probe_${id}():\n    return ${value}`;
const signature = (id, type) => `def f_${id}(x: ${type}) -> None: ...`;
const dataclass = (id, type) => `@dataclasses.dataclass\nclass D_${id}:\n    x: ${type}`;

/** What a module may do with a name, as top-level statements. The driver calls each `probe_` function. */
export const USES = {
  signature: ({ id, type }) => [signature(id, type)],
  variable: ({ id, type }) => [`v_${id}: ${type} = None`],
  local: ({ id, type }) => [`def probe_${id}():\n    x: ${type} = 1\n    return x`],
  comment: ({ id, name }) => [`v_${id} = None  # type: ${name}`],
  nested: ({ id, type }) => [`def probe_${id}():\n    def inner(x: ${type}): ...\n\n    return inner.__name__`],
  unused: () => [],
  value: ({ id, name }) => [probe(id, `${name} is None`)],
  loaded: ({ id, name }) => [`v_${id} = ${name}`],
  default: ({ id, name, type }) => [`def probe_${id}(x: ${type} = ${name}):\n    return x is None`],
  instance: ({ id, name }) => [probe(id, `isinstance(1, ${name})`)],
  cast: ({ id, type }) => [probe(id, `t.cast(${type}, 1)`)],
  alias: ({ id, type }) => [`A_${id}: t.TypeAlias = ${type}`],
  bound: ({ id, type }) => [`T_${id} = t.TypeVar("T_${id}", bound=${type})`],
  stringUnion: ({ id, name }) => [signature(id, `"${name}" | None`)],
  stringUnionAlias: ({ id, name }) => [`A_${id}: t.TypeAlias = int | "${name}"`],
  evaluated: ({ id, name }) => [signature(id, name), probe(id, `eval("${name}") is None`)],
  fields: ({ id, type }) => [dataclass(id, type), probe(id, `len(dataclasses.fields(D_${id}))`)],
  classVariable: ({ id, type }) => [
    dataclass(id, `t.ClassVar[${type}]`),
    probe(id, `len(dataclasses.fields(D_${id}))`),
  ],
  namedTuple: ({ id, type }) => [`class N_${id}(t.NamedTuple):\n    x: ${type}`, probe(id, `N_${id}(1)`)],
  parameters: ({ id, type }) => [signature(id, type), probe(id, `list(inspect.signature(f_${id}).parameters)`)],
  hints: ({ id, type }) => [signature(id, type), probe(id, `t.get_type_hints(f_${id})`)],
  inheritedHints: ({ id, type }) => [
    `class B_${id}:\n    x: ${type}`,
    `class S_${id}(B_${id}): ...`,
    probe(id, `t.get_type_hints(S_${id})`),
  ],
  decorated: ({ id, type }) => [`@toolkit.checked\n${signature(id, type)}`, probe(id, `f_${id}()`)],
  raw: ({ id, type }) => [signature(id, type), probe(id, `type(f_${id}.__annotations__["x"]).__name__`)],
  dispatch: ({ id, name }) => [
    `@functools.singledispatch\ndef f_${id}(x): ...`,
    `@f_${id}.register\ndef g_${id}(x: ${name}): ...`,
    probe(id, `len(f_${id}.registry)`),
  ],
};
