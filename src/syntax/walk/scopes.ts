import type { Node } from "../parser/tree.ts";
import type { TypeName, Use } from "../records/facts.ts";

export interface Variable {
  /** Among those of its file, from 1. */
  number: number;
  scope: Scope;
  /** The import records that bind it. */
  imports: number[];
  /** The offset from which it is surely bound, and the last offset at which it is bound. */
  certainFrom: number;
  lastBoundAt: number;
  timesBound: number;
  /** What each plain assignment gives it, and what each loop takes it from. */
  given: { value: Node; iterated: boolean }[];
}

export type Evaluation = "code" | "annotation" | "never";

/** One appearance of a name that is read. */
export interface Reference {
  name: string;
  /** The identifier itself. */
  node: Node;
  path: string[];
  at: number;
  scope: Scope;
  timing: Use["timing"];
  /** Whether Python evaluates it: as `code`, as part of an `annotation`, or `never`. */
  evaluation: Evaluation;
  /** It stands in code that runs while the module loads. */
  atLoad: boolean;
  /** Set inside a type site. */
  typeName: TypeName | undefined;
  /** No condition, early exit or handler stands on the way to it. */
  sure: boolean;
  taken: Taken | undefined;
  use: Usage | undefined;
  /** Known once the walk is over. */
  variable: Variable | undefined;
}

/** What is done with a name. `node` is the call, the subscript, the `return`, or the definition that it decorates. */
export interface Usage {
  role: "call" | "statement" | "decorator" | "item" | "item-change" | "result";
  isCall: boolean;
  node: Node;
}

/** The last attribute of a path, where a store or a call such as `getattr` takes it, and may do without it. */
export interface Taken {
  name: string;
  by: string;
  /** The expression that computes the name. */
  key?: Node | undefined;
}

/** The inside of a function or class. A lambda within a type has no number. */
export interface Body {
  scope: Scope;
  definition: number | undefined;
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** Names declared `global` or `nonlocal`. */
  declared: Map<string, "global" | "nonlocal"> | undefined;
  typeParameters: string[] | undefined;
  /** A `return` or the like has been passed, so that what follows may not be reached. */
  mayHaveEnded: boolean;
  /** The name of the function, if it is the module's `__getattr__` or `__dir__`. */
  hook: string | undefined;
  readonly kind: "module" | "class" | "function" | "comprehension" | "type-parameters";
  readonly parent: Scope | undefined;
  /** The enclosing class's name, which Python puts before private names. */
  readonly className: string | undefined;
  /** In a generic class's header its name goes only before its type parameters. */
  private readonly header: Scope | undefined;

  constructor(kind: Scope["kind"], parent?: Scope, className?: string) {
    this.kind = kind;
    this.parent = parent;
    this.mayHaveEnded = parent?.mayHaveEnded ?? false;
    this.className = className ?? parent?.className;
    this.header = className === undefined ? parent?.header : kind === "type-parameters" ? this : undefined;
  }

  mangle(name: string): string {
    if (this.className === undefined || !name.startsWith("__") || name.endsWith("__")) return name;
    const prefix = this.className.replace(/^_+/, "");
    const mangled = prefix === "" ? name : `_${prefix}${name}`;
    return this.header === undefined || this.header.typeParameters?.includes(name) ? mangled : name;
  }

  /** The scope whose variable a name means here, by Python's rules; undefined for the module's or a builtin. */
  owner(name: string): Scope | undefined {
    let seesClass = true;
    for (let scope: Scope | undefined = this; scope?.parent !== undefined; scope = scope.parent) {
      if (scope.kind !== "class" || seesClass) {
        if (scope.declared?.get(name) === "global") return undefined;
        if (scope.variables.has(name)) return scope;
      }
      // A class's names are visible only in its own body and in the type parameters of its members.
      seesClass &&= scope.kind === "type-parameters";
    }
    return undefined;
  }
}
