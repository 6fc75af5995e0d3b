import { append } from "../../source/collections.ts";
import { kid } from "../parser/tree.ts";
import type { Reference, Scope } from "./scopes.ts";
import type { Walk } from "./walk.ts";

const CONSTRUCTORS = new Set(["__init__", "__new__", "__post_init__"]);

/** The function whose body a scope is or lies in. */
export function functionOf(start: Scope): Scope | undefined {
  let scope: Scope | undefined = start;
  while (scope !== undefined && scope.kind !== "function") scope = scope.parent;
  return scope;
}

/** Which of a file's functions call which. A method is known by its name alone. */
export class CallReach {
  readonly names = new Map<Scope, string>();
  /** By `f` for a function or a class's constructors, and `.m` for a method. */
  private readonly functions = new Map<string, Scope[]>();
  private readonly calls = new Map<Scope | undefined, Reference[]>();
  private readonly module: Scope;

  constructor(walk: Walk) {
    this.module = walk.module;
    for (const [node, { scope }] of walk.bodies) {
      if (node.type !== "function_definition") continue;
      const { text: name } = kid(node, 0);
      const holder = scope.parent?.kind === "type-parameters" ? scope.parent.parent : scope.parent;
      const isMethod = holder?.kind === "class";
      this.names.set(scope, name);
      append(this.functions, isMethod ? `.${name}` : name, scope);
      if (isMethod && CONSTRUCTORS.has(name)) append(this.functions, holder.className ?? "", scope);
    }
    for (const reference of walk.references)
      if (reference.use?.isCall && reference.timing !== "typing")
        append(this.calls, functionOf(reference.scope), reference);
  }

  /** The file's functions that a name may be. */
  meantBy({ path, variable }: Pick<Reference, "path" | "variable">): Scope[] {
    const [head = "", member] = path;
    if (variable === undefined || variable.imports.length > 0 || path.length > 2) return [];
    if (member === undefined) return this.functions.get(head) ?? [];
    const isOwnObject = head === "self" || head === "cls" || variable.scope === this.module;
    return (isOwnObject && this.functions.get(`.${member}`)) || [];
  }

  /** The calls in a function, or without one those outside every function. */
  callsIn(scope?: Scope): Reference[] {
    return this.calls.get(scope) ?? [];
  }

  /** These functions, and all that they call. */
  from(starts: Scope[]): Set<Scope> {
    const reached = new Set(starts);
    for (const scope of reached)
      for (const call of this.callsIn(scope)) for (const callee of this.meantBy(call)) reached.add(callee);
    return reached;
  }

  /** The functions that call each function. */
  callers(): Map<Scope, Scope[]> {
    const callers = new Map<Scope, Scope[]>();
    for (const [caller, calls] of this.calls)
      for (const call of calls) for (const callee of this.meantBy(call)) if (caller) append(callers, callee, caller);
    return callers;
  }
}
