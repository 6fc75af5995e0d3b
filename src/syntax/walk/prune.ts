import { AT_LOAD, type Call, type Flow, type Term } from "../records/flow.ts";
import { renumber } from "./renumber.ts";

/** Builtins that give back a plain value and keep nothing. */
const PURE_BUILTIN =
  /^(?:len|isinstance|issubclass|hasattr|callable|int|float|bool|bytes|range|id|hash|abs|round|sum|any|all|ord|chr|dir|open|[A-Z]\w*(?:Error|Warning))$/;
/** Calls for which it matters what a word among their arguments says. */
const READS_WORDS =
  /^(?:getattr|getattr_static|import_module|importorskip|__import__|patch|object|__setitem__|setdefault)$/;
const ASSERTION = /^assert[A-Z_]/;

function calleeName({ callee }: Call, importedNames: (variable: number) => string): string {
  if (callee === 0) return "";
  if (callee[0] === "attr") return callee[2];
  return callee[0] !== "name" ? "" : typeof callee[1] === "string" ? callee[1] : importedNames(callee[1]);
}

/**
 * Drops the calls and variables that can carry no class or function and can have no effect on an import.
 * That is most of them, and the flows of all files are held in memory at once.
 */
export function prune(flow: Flow, importedNames: (variable: number) => string): void {
  const globals = new Map(flow.globals);
  const kept = new Set([
    ...globals.values(),
    ...flow.definitions.flatMap((each) => (each.kind === "class" ? each.members.map(([, variable]) => variable) : [])),
  ]);
  const dead = new Uint8Array(flow.variables.length);
  const simplified = new Uint8Array(flow.calls.length);

  const simplifyAll = (terms: Term[]): Term[] => terms.map(simplify).filter((term) => term !== 0);
  const simplifyCall = (index: number): Call | undefined => {
    const call = flow.calls[index];
    if (call === undefined || simplified[index]) return call;
    simplified[index] = 1;
    const name = calleeName(call, importedNames);
    const isBuiltin = call.callee !== 0 && call.callee[0] === "name" && typeof call.callee[1] === "string";
    call.callee =
      (isBuiltin && PURE_BUILTIN.test(name)) || (call.discarded && ASSERTION.test(name)) ? 0 : simplify(call.callee);
    call.args = call.args.map((term) =>
      term !== 0 && term[0] === "text" && READS_WORDS.test(name) ? term : simplify(term),
    );
    return call;
  };
  function simplify(term: Term): Term {
    if (term === 0) return 0;
    switch (term[0]) {
      case "name":
        return typeof term[1] === "number" && dead[term[1]] ? 0 : term;
      case "call":
        return simplifyCall(term[1])?.callee ? term : 0;
      case "text":
        return /[[|]/.test(term[1]) || globals.has(term[1].split(".")[0] ?? "") ? term : 0;
      case "attr":
      case "item":
      case "index":
        term[1] = simplify(term[1]);
        if (term[0] === "index") term[2] = simplifyAll(term[2]);
        return term[1] === 0 ? 0 : term;
      case "bag":
      case "any":
        term[1] = simplifyAll(term[1]);
        return term[0] === "any" && term[1].length <= 1 ? (term[1][0] ?? 0) : term;
      default:
        return term;
    }
  }

  for (const [index, values] of flow.variables.entries()) {
    flow.variables[index] = simplifyAll(values);
    if (flow.variables[index].length === 0 && !kept.has(index)) dead[index] = 1;
  }
  const roots = [...flow.calls.keys()].filter((index) => matters(simplifyCall(index)));
  for (const store of flow.stores) [store.base, store.value] = [simplify(store.base), simplify(store.value)];
  for (const probe of flow.probes) probe.term = simplify(probe.term);
  for (const definition of flow.definitions)
    if (definition.kind === "function") definition.results = simplifyAll(definition.results);
  flow.stores = flow.stores.filter(({ base }) => base !== 0);
  flow.probes = flow.probes.filter(({ term }) => term !== 0);
  renumber(flow, roots);
}

function matters(call: Call | undefined): boolean {
  if (call === undefined || call.callee === 0) return false;
  return (
    call.discarded === true ||
    call.within === AT_LOAD ||
    call.callee[0] !== "attr" ||
    call.args.some((term) => term !== 0)
  );
}
