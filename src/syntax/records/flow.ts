/** How values move through one file, reduced to what can carry a class or function. Plain data. */
export interface Flow {
  definitions: Definition[];
  /** Everything that is ever assigned to each variable. */
  variables: Term[][];
  globals: [name: string, variable: number][];
  calls: Call[];
  stores: Store[];
  /** Attribute reads that may look at annotations, whatever becomes of their value. */
  probes: Probe[];
}

/** An expression. 0 is a value that holds no class or function, such as a number. */
export type Term =
  | 0
  | NameTerm
  | [tag: "attr", base: Term, name: string]
  | [tag: "call", call: number]
  | [tag: "index", base: Term, items: Term[]]
  | [tag: "bag", items: Term[]]
  | [tag: "any", choices: Term[]]
  | [tag: "item", container: Term]
  | [tag: "def", definition: number]
  | [tag: "param", definition: number, position: number]
  | [tag: "import", record: number]
  | [tag: "text", value: string]
  | [tag: "quoted", inner: Term, names: string[]];

/** A variable's index, or the name itself when the file does not bind it: a builtin or a star-imported name. */
export type NameTerm = [tag: "name", target: number | string];

/** Where code stands: `within` is the enclosing function's definition, or `AT_LOAD`. */
export interface Located {
  line: number;
  within: number;
}

/** Stands as an attribute's name for `namespace["__annotations__"]`. */
export const ANNOTATIONS_KEY = "[__annotations__]";

export const AT_LOAD = -1;

export interface Call extends Located {
  callee: Term;
  args: Term[];
  /** For each argument a keyword, `*`, `**` or "". Absent when all are positional. */
  keywords?: string[];
  /** Its result is thrown away, so it is made for its effect. */
  discarded?: true;
  /** Under a guard, a `__main__` check or in a quoted type: not run by an import. */
  dormant?: true;
  /** Under a `try` that catches a NameError. */
  tolerant?: true;
}

export interface Store extends Located {
  base: Term;
  name: string;
  value: Term;
  dormant?: true;
}

export interface Probe extends Located {
  term: Term;
}

export type Definition = FunctionDefinition | ClassDefinition;

interface DefinitionBase extends Located {
  name: string;
  /** The enclosing class or function, or -1. */
  parent: number;
  decorators: Term[];
  dormant?: true;
}

export interface FunctionDefinition extends DefinitionBase {
  kind: "function";
  parameters: Parameter[];
  /** What it returns or yields. */
  results: Term[];
  returnType?: Term;
  /** For a method: what its first parameter receives. */
  receiver?: "instance" | "class" | "none";
  isProperty?: true;
  /** It assigns a name that it declares `global`. */
  rebindsGlobal?: true;
}

export interface Parameter {
  name: string;
  /** `*` and `**` collect; `keyword` cannot be given by position. */
  kind?: "*" | "**" | "keyword";
  type?: Term;
  default?: Term;
}

export interface ClassDefinition extends DefinitionBase {
  kind: "class";
  bases: Term[];
  metaclass?: Term;
  members: [name: string, variable: number][];
  fields: Field[];
}

export interface Field {
  name: string;
  type: Term;
}
