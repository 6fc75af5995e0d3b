/**
 * What is known of one library. A name matches the end of a dotted path under one of `packages`, with calls left
 * out: `APIRouter.get` matches `fastapi.routing.APIRouter(...).get(...)`. `*` stands for any part of one
 * segment, and `{a,b}` for either.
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
  /** Modules that change other things when they are imported. */
  actsOnImport?: string[];
  /** What any other name is taken to be. `unknown` follows it into the installed source, or else is doubt. */
  otherwise: "inert" | "unknown";
}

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
  /** For a base class: it reads what these attributes of its subclasses hold. */
  members?: string[];
  /** It installs an import hook, and so reads every annotation of the project. */
  everything?: boolean;
}
