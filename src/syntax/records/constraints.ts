/**
 * How values move through one file, as a flat graph. Each node is an expression, a statement or a definition, and
 * refers to its operands by number. Node 0 is the module.
 */
export interface Constraints {
  /** `NODE_WIDTH` numbers a node: its op and flags, the definition that it stands in, its line, name and first operand. */
  nodes: Int32Array;
  /** Two numbers an operand: its label, which is a role or else the number of a keyword, and its node. */
  operands: Int32Array;
  /** The node of each definition, in the numbering of the facts' `owner`. */
  definitions: Int32Array;
  names: string[];
}

export const NODE_WIDTH = 5;
export const OP_BITS = 5;
export const OP_MASK = (1 << OP_BITS) - 1;
export const MODULE = 0;

// Enums, because the bundler puts their numbers in place.
export enum Op {
  Module = 0,
  Class = 1,
  Function = 2,
  Parameter = 3,
  /** An annotated name of a class or module. */
  Field = 4,
  Variable = 5,
  /** A name that the file may not bind itself: a builtin, or one from a star import. */
  Global = 6,
  /** Its one label is the number of its record in the summary. */
  Import = 7,
  /** None and the like, which are no name and hold nothing. */
  Nothing = 8,
  /** A string or number whose content is not known. */
  Plain = 9,
  Text = 10,
  /** A string that begins with its operand. */
  Prefixed = 11,
  /** A string in a type, or the value of an alias. Its name lists the names that it spells. */
  Quoted = 12,
  Unknown = 13,
  Either = 14,
  /** Its operand, where a test has shown what kind of thing it is. */
  Narrowed = 15,
  Operator = 16,
  List = 17,
  Tuple = 18,
  Dict = 19,
  Attribute = 20,
  Item = 21,
  Each = 22,
  Call = 23,
  Store = 24,
  StoreItem = 25,
  /** Its operand goes where it is not followed. */
  Escape = 26,
}

/** A string, a number or None, which can carry nothing. */
export function isDataOp(op: number): boolean {
  return op === Op.Plain || op === Op.Nothing || op === Op.Text || op === Op.Prefixed;
}

export enum Role {
  Value = -1,
  /** What is called, subscripted or iterated, or whose attribute is meant. */
  Target = -2,
  Key = -3,
  /** `*x`, whose operand is an item of `x`. */
  Star = -4,
  DoubleStar = -5,
  Base = -6,
  Metaclass = -7,
  Member = -8,
  Field = -9,
  Parameter = -10,
  Result = -11,
  Type = -12,
  Default = -13,
}

export enum Flag {
  /** It may not run when its function or module does. */
  Conditional = 1 << 0,
  /** A handler around it catches a NameError. */
  Tolerant = 1 << 1,
  /** A successful import does not run it. */
  Dormant = 1 << 2,
  /** Only type checkers see it. */
  Guarded = 1 << 3,
  InType = 1 << 4,
  /** A call whose result is thrown away. */
  Discarded = 1 << 5,
  /** A call that applies a decorator. */
  Decorates = 1 << 6,
  /** An attribute of `super()`, whose operand is the receiver. */
  Super = 1 << 7,
  /** `__annotations__`, of which only the names are used. */
  KeysOnly = 1 << 8,
  /** An item that is taken by unpacking, so that a dict gives its keys. */
  Unpacks = 1 << 9,
  /** An import that binds the first part of a dotted name. */
  BindsRoot = 1 << 10,
  Annotated = 1 << 11,
  Decorated = 1 << 12,
  TakesInstance = 1 << 13,
  TakesClass = 1 << 14,
  Property = 1 << 15,
  /** The constructor that a record's fields stand for. */
  Implied = 1 << 16,
  /** The kinds of parameter: `*`, `**` and keyword-only. */
  Rest = 1 << 17,
  Keywords = 1 << 18,
  ByKeyword = 1 << 19,
  /** A field that is written `ClassVar[...]`. */
  Shared = 1 << 20,
  /** A function that assigns a name which it declares `global` or `nonlocal`. */
  Rebinds = 1 << 21,
  /** A module that runs source text, as with `exec`. */
  RunsSource = 1 << 22,
  /** A call whose result is applied as a decorator. */
  MakesDecorator = 1 << 23,
}

/** The name of a `Store` whose attribute is computed. */
export const ANY_NAME = "*";
