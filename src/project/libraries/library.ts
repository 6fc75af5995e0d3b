/**
 * What is known of one library. A name matches the end of a dotted path under one of `packages`, with calls left
 * out: `APIRouter.get` matches `fastapi.routing.APIRouter(...).get(...)`. `*` stands for any part of one
 * segment, and `{a,b}` for either. Setting an attribute or an item is a call of `__setattr__` or `__setitem__` with
 * the value as its one argument.
 */
export interface Library {
  packages: string[];
  /** Where the library says what it does with annotations. */
  docs: string;
  models?: ModelRule[];
  readers?: ReaderRule[];
  /** Bases, decorators and functions that never look at annotations. */
  inert?: string[];
  /** Bases and decorators that enter what they are given into a registry outside its module. */
  registers?: string[];
  /**
   * Calls that change nothing outside their result. Any other call is taken for an effect of loading its module when
   * its result is thrown away, or when it is made on, or is given, an object that another module made.
   */
  quiet?: string[];
  /** What its functions do with the values that pass through them. Any other call lets them escape. */
  behaviours?: Partial<Record<Behaviour, string[]>>;
  /** Modules whose functions and objects give only data, and never hand back something of the project. */
  dataModules?: string[];
  /** Functions that it finds by their names, and calls or hands to its plugins. */
  collects?: { files: RegExp; names: string[] }[];
  /** How its users get at what it collects: these `attributes` of variables with these names. */
  handsOut?: { holders: string[]; attributes: string[] };
  /** Class methods that it calls with the class and a handler, by the path of that handler. */
  hooks?: Record<string, string>;
  /** Base classes that do nothing with their subclasses or their members. */
  anchors?: string[];
  /** What has readers among its attributes, where the names of `readers` do not show it. */
  leads?: string[];
  /** Where only some of its modules have a reader that fails on a missing name: those. */
  strictModules?: string[];
  /** Once the project imports it or names it in a string, it reads `members` of every subclass of these `names`. */
  patrols?: ReaderRule[];
  /** A setting or option of a test run that names packages for its import hook, which reads every annotation. */
  hookOption?: string;
  /** Modules that change other things when they are imported. */
  actsOnImport?: string[];
  /** What any other name is taken to be. `unknown` follows it into the installed source, or else is doubt. */
  otherwise: "inert" | "unknown";
}

/**
 * - `plain` gives a string, a number or the like, and keeps nothing; `shows` also puts its arguments in a text.
 * - `passes` gives back its first argument, or a decorator that does; `passesSecond` gives back its second.
 * - `lists` and `maps` make a list or a dict of what their arguments hold;
 *   `picks` gives an item; `zips`, `numbers` and `applies` do as `zip`, `enumerate` and `map`.
 * - `binds` does as `partial`, `wraps` as `functools.wraps`, and `rewraps` as `update_wrapper`.
 * - `describesType` makes a type of its arguments, and `unpacksType` gives a type's arguments.
 * - `listsMembers` does as `getmembers`, `listsFields` as `dataclasses.fields`, `makesClass` as `type` with three
 *   arguments, and `makesObject` as `object.__new__`.
 * - `imports` gives the module that a text names, and `walks` the names of a package's modules.
 * - `remembers` passes, and keeps a cache. `callsBack` does nothing with a function but call it.
 */
export type Behaviour =
  | "plain"
  | "shows"
  | "passes"
  | "passesSecond"
  | "lists"
  | "maps"
  | "remembers"
  | "callsBack"
  | "picks"
  | "zips"
  | "numbers"
  | "applies"
  | "binds"
  | "wraps"
  | "rewraps"
  | "describesType"
  | "unpacksType"
  | "listsMembers"
  | "listsFields"
  | "makesClass"
  | "makesObject"
  | "imports"
  | "walks";

/** Base classes or metaclasses whose subclasses' fields are evaluated. */
export interface ModelRule {
  names: string[];
  /** Such as `pydantic model`. */
  kind: string;
  /** Fields that begin with one underscore are not evaluated. */
  skipsPrivate?: boolean;
  /** The fields must hold objects, not strings. */
  objects?: boolean;
  /** Fields given by one of these calls may name a class that is not imported. */
  lenientFields?: string[];
  /** Only a field whose type is one of these, subscripted, fails on a missing name. */
  strictTypes?: string[];
  /** Fields given by one of these calls break under the future import. */
  objectFields?: string[];
  /** The types of fields given by one of these calls are evaluated too. */
  spreadingFields?: string[];
  /** The dataclasses and the like that its fields name are evaluated too. */
  spreads?: boolean;
  /** Its Optional fields had an implicit default in pydantic 1. */
  pydantic?: boolean;
}

/** Functions and decorators that read the annotations of their arguments. */
export interface ReaderRule {
  names: string[];
  /**
   * `evaluates` (the default) resolves strings too; `objects` needs the annotations to be objects;
   * `inspects` only takes a signature, which evaluates annotations from Python 3.14 on.
   */
  mode?: "evaluates" | "objects" | "inspects";
  /**
   * What it reads of a class: `fields` (the default), `call` (its constructor) or `all` (fields and methods).
   * Of a function it reads the signature, or with `return` only the result; `functions` leaves classes alone, and `classes`
   * functions.
   */
  takes?: "fields" | "call" | "all" | "return" | "functions" | "classes";
  /**
   * The positions and keywords of the arguments that it reads; `**` stands for every keyword not written `-name`.
   * Left out, it reads them all, and data that cannot be traced then holds back whatever has escaped. What a decorator
   * made by the call is applied to is always read.
   */
  arguments?: (number | string)[];
  /** It does without a function's result type: always, or when given one of these keywords. */
  skipsReturn?: true | string[];
  /** A parameter that has this call as its default or its metadata is filled in, so its type's fields are not read. */
  injects?: boolean;
  /** It needs the annotations of a NamedTuple as objects. */
  tupleObjects?: boolean;
  /** It gives the annotations back: as a `signature`, whose `.annotation` reads them, or as a dict of `hints`. */
  gives?: "signature" | "hints";
  /** A string among its arguments names a module, all of whose annotations it reads. */
  modules?: boolean;
  /** It only shows annotations, which is too little to hold back what cannot be traced to it. */
  onlyShows?: boolean;
  /** It counts only in a module that runs source text, as with `exec`. */
  onlyBesideExec?: boolean;
  /** It goes on into the types that it finds: `records` are dataclasses and their kin, `all` is every class. */
  spreads?: "records" | "all";
  /** It copes with a name that does not resolve, or may never look, so a guarded name is no proven fault. */
  lenient?: boolean;
  /** Called with no target, it reads the constructor of the annotated type, as `Depends()` does. */
  defaultsToType?: boolean;
  /** It reads nothing when called with options first, as `register(int)` does. */
  bareOnly?: boolean;
  /** It reads only when it is given one of these keywords, or for `...` an ellipsis or `infer`. */
  onlyWith?: string[];
  /** It reads the subclasses of a class too. */
  subclasses?: boolean;
  /** It reads the function that calls it. */
  caller?: boolean;
  /** For a base class: it reads these methods or attributes of its subclasses. They are patterns, like `names`. */
  members?: string[];
  /** It installs an import hook, and so reads every annotation of the project. */
  everything?: boolean;
}
