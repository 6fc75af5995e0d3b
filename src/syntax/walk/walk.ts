import { FileError } from "../../source/errors.ts";
import { LineIndex } from "../parser/lines.ts";
import type { RawParser } from "../parser/loader.ts";
import { kid, lastName, NOTHING, type Node } from "../parser/tree.ts";
import type { Binding, Facts, HiddenLocal, Place, Span, Statement, TypeName } from "../records/facts.ts";
import { emptySummary, type GlobalForm, type ImportRecord, type Summary } from "../records/summary.ts";
import type { TimingNotes } from "../records/timing-notes.ts";
import { type Body, type Evaluation, type Reference, Scope, type Taken, type Usage, type Variable } from "./scopes.ts";

/** What surrounds the code being walked. */
export interface Context {
  scope: Scope;
  /** The number of the innermost class or function, or -1. */
  definition: number;
  inFunction: boolean;
  place: Place;
  /** The guard whose body this is directly. */
  guard: number | undefined;
  guarded: boolean;
  /** An import of the module does not run this code. */
  dormant: boolean;
  /** A condition or a handler stands on the way to this code, or to the function that holds it. */
  unsure: boolean;
  catchesImportError: boolean;
  catchesNameError: boolean;
  /** Inside a type site: collects the names of the code in it. */
  typeNames: TypeName[] | undefined;
  /** Inside a string: where that string stands in the file. */
  stringAt: number | undefined;
  evaluation: Evaluation;
  /** In a branch: collects the module-level names that it is sure to bind. */
  bound: Set<string> | undefined;
}

/** The two ways down the tree. A walk is given them, so that the files which recurse need not import each other. */
export interface Visitors {
  expression(walk: Walk, node: Node): void;
  block(walk: Walk, holder: Node, listed?: Statement[]): void;
}

/** The state of one walk over one file. */
export class Walk {
  readonly text: string;
  readonly parser: RawParser;
  readonly lines: LineIndex;
  private readonly visitors: Visitors;
  readonly module = new Scope("module");
  readonly references: Reference[] = [];
  readonly summary: Summary = emptySummary();
  readonly facts: Facts = {
    statements: [],
    imports: [],
    guards: [],
    comments: [],
    bindings: [],
    uses: [],
    referenceCounts: [],
    sites: [],
    hiddenLocals: [],
    classDecorators: [],
    mentions: [],
    hasFutureImport: false,
  };
  /** What each renamed import was called, so that `Literal as L` is still known. */
  readonly originalNames = new Map<string, string>();
  /** Whether each constant that is spelled like a guard's was set to False. */
  readonly guardConstants = new Map<string, boolean>();
  /** What each class or assignment of the module makes, by the offset of its end. */
  readonly forms = new Map<number, GlobalForm>();
  /** By their numbers. */
  private readonly variables: (Variable | undefined)[] = [undefined];
  root: Node = NOTHING;
  /** Classes, functions and lambdas are numbered as they are met. */
  definitionCount = 0;
  readonly bodies = new Map<Node, Body>();
  /** The expression that each string in a type spells. */
  readonly quotedTypes = new Map<Node, Node>();
  /** The guarded imports of functions, by the index of their records. */
  readonly guardedLocals = new Map<number, Omit<HiddenLocal, "usedAt">>();
  /** Reads of the module's own names through `globals()` and the like. Without a `key`, of any name. */
  readonly lookups: { at: number; key: Node | undefined; atLoad: boolean }[] = [];
  /** The entries of `__lazy_modules__` so far; `*` for any that is computed. */
  readonly lazyModules: string[] = [];
  readonly timing: TimingNotes = {};
  /** The names that functions store through `globals()`, with a line for each. */
  readonly lateFills = new Map<string, number>();
  /** The line at which each scope looks at files. Without a scope, that is while the module loads. */
  readonly fileReads = new Map<Scope | undefined, number>();
  readonly importScopes = new Map<ImportRecord, Scope>();
  /** The blocks of `try` statements with handlers, and of `with` statements. */
  readonly watchedBlocks: (Span & { scope: Scope; caught: string[] })[] = [];
  private namesItsPlace: boolean | undefined;
  hasStarImport = false;
  readonly looseNames = new Set<string>();
  readonly strings = new Map<string, number>();
  readonly indents = new Map<string, number>();
  doubleQuoteLead: number | undefined;
  /** How many quoted types are open around the code being walked. */
  quoteDepth = 0;
  /** `nonlocal` assignments, which wait until the enclosing function's variables are known. */
  readonly outerAssignments: { scope: Scope; name: string; node: Node }[] = [];
  context: Context = {
    scope: this.module,
    definition: -1,
    inFunction: false,
    place: "top",
    guard: undefined,
    guarded: false,
    dormant: false,
    unsure: false,
    catchesImportError: false,
    catchesNameError: false,
    typeNames: undefined,
    stringAt: undefined,
    evaluation: "code",
    bound: undefined,
  };

  constructor(parser: RawParser, text: string, visitors: Visitors) {
    this.visitors = visitors;
    this.parser = parser;
    this.text = text;
    this.lines = new LineIndex(text);
  }

  /** Records what an expression reads and binds. */
  visit(node: Node): void {
    this.visitors.expression(this, node);
  }

  visitAll(nodes: Node[]): void {
    for (const node of nodes) this.visitors.expression(this, node);
  }

  /** Walks the block of a compound statement or clause. `listed` receives its statements. */
  visitBlock(holder: Node, listed?: Statement[]): void {
    this.visitors.block(this, holder, listed);
  }

  inside<T>(changes: Partial<Context>, action: () => T): T {
    const outer = this.context;
    // Spelled out, because spreading objects of so many shapes is slow.
    this.context = {
      scope: changes.scope ?? outer.scope,
      definition: changes.definition ?? outer.definition,
      inFunction: changes.inFunction ?? outer.inFunction,
      place: changes.place ?? outer.place,
      guard: "guard" in changes ? changes.guard : outer.guard,
      guarded: changes.guarded ?? outer.guarded,
      dormant: changes.dormant ?? outer.dormant,
      unsure: changes.unsure || outer.unsure,
      catchesImportError: changes.catchesImportError ?? outer.catchesImportError,
      catchesNameError: changes.catchesNameError ?? outer.catchesNameError,
      typeNames: changes.typeNames ?? outer.typeNames,
      stringAt: changes.stringAt ?? outer.stringAt,
      evaluation: changes.evaluation ?? outer.evaluation,
      bound: "bound" in changes ? changes.bound : outer.bound,
    };
    const result = action();
    this.context = outer;
    return result;
  }

  get knowsItsPlace(): boolean {
    this.namesItsPlace ??= /\b(?:__file__|resources)\b/.test(this.text);
    return this.namesItsPlace;
  }

  /** Whether the code being walked runs while the module loads. */
  get atLoad(): boolean {
    return !this.context.inFunction && !this.context.dormant;
  }

  /** Whether the code being walked is reached, and its failure is not caught, whenever its function runs. */
  get isSure(): boolean {
    const { unsure, guarded, catchesNameError, scope } = this.context;
    return !unsure && !guarded && !catchesNameError && !scope.mayHaveEnded;
  }

  offsetOf(node: Node): number {
    return this.context.stringAt ?? node.start;
  }

  lineOf(node: Node): number {
    return this.lines.lineOf(this.offsetOf(node));
  }

  reject(node: Node, cause: string): never {
    throw new FileError(cause, this.lineOf(node));
  }

  /** The name under which `typing` and other libraries know a possibly renamed import. */
  original(name: string): string {
    return this.originalNames.get(name) ?? name;
  }

  /** Records a read of `path`. */
  refer(path: string[], node: Node, typeName?: TypeName, taken?: Taken): void {
    const { scope, guarded, catchesNameError, typeNames, evaluation } = this.context;
    const name = scope.mangle(path[0] ?? "");
    let inType = typeName;
    if (inType === undefined && typeNames !== undefined) {
      inType = { kind: "name", path, scope: "module", start: node.start, end: node.end };
      typeNames.push(inType);
    }
    let identifier = node;
    while (identifier.kids.length > 0) identifier = kid(identifier, 0);
    this.references.push({
      name,
      node: identifier,
      path,
      at: this.offsetOf(node),
      scope,
      timing: guarded ? "typing" : catchesNameError ? "tolerant" : "runtime",
      evaluation,
      atLoad: this.atLoad,
      typeName: inType,
      sure: this.isSure,
      taken,
      use: undefined,
      variable: undefined,
    });
  }

  /** Says what is done with `target`, which has just been visited, if that is a dotted name. */
  use(target: Node, role: Usage["role"], node: Node): void {
    const last = this.references.at(-1);
    if (last?.at === target.start && target.type !== "call" && last.path.at(-1) === lastName(target))
      last.use ??= { role, isCall: role === "call" || role === "statement" || role === "decorator", node };
  }

  /** Says that something in `holder`, which has just been visited, is changed. That counts where it is like `a.b[key].c`. */
  changeWithin(holder: Node): void {
    let item: Node | undefined;
    let root = holder;
    for (; root.type === "subscript" || root.type === "attribute"; root = kid(root, 0))
      if (root.type === "subscript") item = root;
    const reference =
      item && root.type === "identifier" ? this.references.findLast(({ at }) => at <= root.start) : undefined;
    if (item !== undefined && reference?.use?.node === item) reference.use.role = "item-change";
  }

  private variable(scope: Scope, name: string): Variable {
    let variable = scope.variables.get(name);
    if (variable === undefined) {
      variable = {
        number: this.variables.length,
        scope,
        imports: [],
        certainFrom: Number.POSITIVE_INFINITY,
        lastBoundAt: -1,
        timesBound: 0,
        given: [],
      };
      scope.variables.set(name, variable);
      this.variables.push(variable);
    }
    return variable;
  }

  /** The variable that an identifier reads or binds. A builtin has none. */
  meaningOf(node: Node): Variable | undefined {
    return this.variables[node.meaning];
  }

  mean(node: Node, variable: Variable): void {
    if (node !== NOTHING) node.meaning = variable.number;
  }

  /** Notes the value of a target that has just been bound, if that is a plain name. */
  give(target: Node, value: Node, iterated: boolean): void {
    this.meaningOf(target)?.given.push({ value, iterated });
  }

  /** Binds the name that `node` spells, from the offset `from` on. */
  bind(node: Node, kind: Binding["kind"], from: number, scope: Scope = this.context.scope): Variable | undefined {
    const name = scope.mangle(node.text);
    const declared = scope.declared?.get(name);
    if (declared === "nonlocal") {
      this.outerAssignments.push({ scope, name, node });
      return undefined;
    }
    const { place, guarded, stringAt } = this.context;
    const owner = declared === "global" ? this.module : scope;
    if (stringAt !== undefined && owner === this.module) return undefined;
    const variable = this.variable(owner, name);
    this.mean(node, variable);
    if (kind !== "declaration") {
      variable.lastBoundAt = node.start;
      variable.timesBound++;
    }
    if (kind === "deletion") variable.certainFrom = Number.POSITIVE_INFINITY;
    else if (kind !== "declaration" && place === "top") variable.certainFrom = Math.min(variable.certainFrom, from);
    if (owner === this.module) {
      const where = guarded ? "guard" : scope === owner ? place : "function";
      this.facts.bindings.push({ name, kind, at: node.start, from, place: where });
      if (scope === owner && kind !== "declaration" && kind !== "deletion") this.context.bound?.add(name);
    }
    return variable;
  }
}
