/** What the transforms know of one file. Plain data; offsets count UTF-16 units of the decoded text. */
export interface Facts {
  /** The module's own statements, in order. */
  statements: Statement[];
  /** Every import statement outside functions and classes, in order. */
  imports: ImportStatement[];
  /** Every `if TYPE_CHECKING:`, at any depth, in order. */
  guards: Guard[];
  comments: Span[];
  /** Every way in which a module-level name is bound or deleted, in order. */
  bindings: Binding[];
  /** Uses of the module's imported or guarded names and of its aliases, outside `sites`: the first of each path and timing. */
  uses: Use[];
  /** For each imported name: how often the file refers to it, in code, annotations and `__all__`. */
  referenceCounts: [name: string, count: number][];
  sites: TypeSite[];
  /** The imports under guards in functions that code is sure to miss. */
  hiddenLocals: HiddenLocal[];
  /** The module-level names that decorate each class, which is numbered like `TypeSite.owner`. */
  classDecorators: [owner: number, path: string[]][];
  /** Names that a doctest, a string given to `eval` or `exec`, or a key of `globals()` may spell, and where. */
  mentions: Mention[];
  /** The first use of `globals()`, `eval` or the like that could reach any name of the module. */
  dynamicLookup?: number;
  /** The first `exec` or `compile`, whose code would inherit a future import. */
  inheritsFlags?: number;
  hasFutureImport: boolean;
  /** The brackets of a `__lazy_modules__` that is written out once, and its entries. */
  lazyList?: (Span & { entries: Span[] }) | undefined;
  /** One level of indentation, as most blocks of the file have it. */
  indent?: string;
  /** The quote that most one-line strings of the file use. */
  quote?: '"' | "'";
}

export interface Span {
  start: number;
  end: number;
}

/** Runs from its first token or decorator to its last token: no comment, semicolon or line end. */
export interface Statement extends Span {
  /** `filler` is `pass` or `...`; `compound` is any other statement with a block. */
  kind: "docstring" | "import" | "guard" | "definition" | "compound" | "filler" | "simple";
  /** Into `Facts.imports` or `Facts.guards`. Absent for an import inside a function or class. */
  index?: number;
}

/**
 * Where a statement stands: `top` always runs, `guard` never runs, `fallback` is the live branch of a guard,
 * `conditional` is under any other block, and `function` binds through `global`.
 */
export type Place = "top" | "guard" | "fallback" | "conditional" | "function";

export interface ImportStatement extends Span {
  /** The module after `from`, with its leading dots. Absent for `import a.b`. */
  from?: string;
  /** A star import has the one name `*`. */
  names: ImportedName[];
  lazy: boolean;
  place: Place;
  /** Into `Facts.guards`, when it stands directly in that guard's body. */
  guard?: number;
}

/** Covers `a.b as c`. */
export interface ImportedName extends Span {
  name: string;
  alias?: string;
  /** The name that it binds: `a` for `import a.b`. */
  bound: string;
}

/** A name of a function that only a guarded import binds, and a use of it with nothing on the way. */
export interface HiddenLocal {
  statement: ImportStatement;
  /** Into the statement's names. */
  name: number;
  usedAt: number;
}

/** Covers the whole `if` statement. */
export interface Guard extends Span {
  /** The constant without `not` or parentheses, and its dotted spelling, such as `t.TYPE_CHECKING`. */
  test: Span;
  spelling: string;
  /** `if not TYPE_CHECKING: ... else: ...`, where `body` is the else block. */
  negated: boolean;
  /** The statements that only type checkers see, and the clause that holds them, from its keyword on. */
  body: Statement[];
  clause: Span;
  /** What runs instead. For `elif`, `start` is at that keyword and `body` is empty. */
  otherwise?: Span & { keyword: "if" | "elif" | "else"; body: Statement[] };
  /** One of `Facts.statements`. */
  topLevel: boolean;
  /** The only statement of an enclosing block, which cannot be left empty. */
  alone: boolean;
}

export interface Binding {
  name: string;
  /** `declaration` is an annotation without a value; `merged` follows branches that all bind the name. */
  kind: "import" | "class" | "function" | "assignment" | "declaration" | "deletion" | "merged" | "other";
  /** Where the name stands, and the offset from which it is bound. */
  at: number;
  from: number;
  place: Place;
}

export interface Use {
  /** The name and the attributes taken from it. */
  path: string[];
  at: number;
  /** `typing` is under a guard; `tolerant` is under a `try` that catches a NameError. */
  timing: "runtime" | "tolerant" | "typing";
  /** For a guarded name: the first such use with no condition, early exit or handler on the way to it. */
  sureAt?: number;
}

export interface Mention {
  name: string;
  at: number;
  by: "doctest" | "eval";
}

/** A place where a type is written. */
export interface TypeSite {
  /**
   * Annotations: `parameter`, `return`, `field` (of a class), `variable` (of the module), `local` (in a function).
   * Others: `alias` (`X: TypeAlias = ...`), `lazy-alias` (`type X = ...`), `bound` (of a type parameter), `cast`,
   * `comment` (`# type:`) and `forward` (a string in a subscript or TypeVar of ordinary code).
   */
  role: SiteRole;
  /** The parameter, field, variable or alias. */
  name: string;
  /** The function or class that it annotates or is a member of, as an index of the summary's definitions. */
  owner?: number;
  type: TypeExpression;
  /** Under a guard, so that it never runs. */
  guarded: boolean;
  /** Inside a function's body, so that it does not run while the module loads. */
  nested: boolean;
  /** A condition, an early exit or a handler stands on the way to it. */
  unsure?: true;
  /** For a `bound`: it is the default of a class's type parameter, which a subscript of the class evaluates. */
  isClassDefault?: true;
  /** Set for an `alias` that is a name of the module. */
  moduleLevel?: true;
  /** For a `field`: what follows the `=`. */
  value?: FieldValue;
}

export type SiteRole =
  | "parameter"
  | "return"
  | "field"
  | "variable"
  | "local"
  | "alias"
  | "lazy-alias"
  | "bound"
  | "cast"
  | "comment"
  | "forward";

export interface FieldValue extends Span {
  call?: TypeCall;
}

export type TypeExpression = Span & { parenthesized?: Span } & (
    | TypeName
    | TypeString
    | { kind: "subscript"; base: TypeExpression; items: TypeExpression[]; form?: "Literal" | "Annotated" }
    | { kind: "union" | "list" | "starred"; items: TypeExpression[] }
    | { kind: "none" | "constant" }
    | TypeCode
  );

export interface TypeName extends Span {
  kind: "name";
  path: string[];
  /** The scope that binds its first part. A builtin counts as `module`. */
  scope: "module" | "class" | "function" | "type-parameter";
  /** For a name that the class body binds: whether that happens only after this use, or again after it. */
  shadowed?: boolean;
}

export interface TypeString extends Span {
  kind: "string";
  value: string;
  /** The type that it spells, with offsets into `value`. Absent when it spells none. */
  inner?: TypeExpression;
}

/** Anything that is no type form, such as a call. */
export interface TypeCode extends Span {
  kind: "code";
  names: TypeName[];
  /** It calls, binds or awaits something. */
  active: boolean;
  call?: TypeCall;
}

export interface TypeCall {
  callee: string[];
  /** The offset after the opening parenthesis. */
  open: number;
  /** A keyword, `*`, `**`, or "" for a positional argument. */
  arguments: (Span & { keyword: string })[];
}
