import type { Call, Flow, Term } from "../records/flow.ts";

/** Keeps only what the root calls, the definitions and the module's names lead to. */
export function renumber(flow: Flow, roots: number[]): void {
  const variables = new Map<number, number>();
  const calls = new Map(roots.map((old, index) => [old, index]));
  const numberIn = (numbers: Map<number, number>, old: number): number =>
    numbers.get(old) ?? numbers.set(old, numbers.size).size - 1;
  // Terms share their parts, so each is copied rather than changed.
  const copy = (term: Term): Term => {
    if (term === 0) return 0;
    switch (term[0]) {
      case "name":
        return typeof term[1] === "number" ? ["name", numberIn(variables, term[1])] : term;
      case "call":
        return ["call", numberIn(calls, term[1])];
      case "attr":
        return ["attr", copy(term[1]), term[2]];
      case "item":
        return ["item", copy(term[1])];
      case "index":
        return ["index", copy(term[1]), term[2].map(copy)];
      case "quoted":
        return ["quoted", copy(term[1]), term[2]];
      case "bag":
      case "any":
        return [term[0], term[1].map(copy)];
      default:
        return term;
    }
  };
  const copyIn = <K extends string>(holder: { [key in K]?: Term }, ...keys: K[]): void => {
    for (const key of keys) {
      const term = holder[key];
      if (term !== undefined) holder[key] = copy(term);
    }
  };
  for (const entry of flow.globals) entry[1] = numberIn(variables, entry[1]);
  for (const store of flow.stores) copyIn(store, "base", "value");
  for (const probe of flow.probes) copyIn(probe, "term");
  for (const definition of flow.definitions) {
    definition.decorators = definition.decorators.map(copy);
    if (definition.kind === "class") {
      definition.bases = definition.bases.map(copy);
      copyIn(definition, "metaclass");
      for (const entry of definition.members) entry[1] = numberIn(variables, entry[1]);
      for (const field of definition.fields) copyIn(field, "type");
    } else {
      definition.results = definition.results.map(copy);
      copyIn(definition, "returnType");
      for (const parameter of definition.parameters) copyIn(parameter, "type", "default");
    }
  }
  const newVariables: Term[][] = [];
  const newCalls: Call[] = [];
  const [variableQueue, callQueue] = [variables.keys(), calls.keys()];
  while (newVariables.length < variables.size || newCalls.length < calls.size) {
    if (newVariables.length < variables.size)
      newVariables.push((flow.variables[variableQueue.next().value ?? 0] ?? []).map(copy));
    const call = newCalls.length < calls.size ? flow.calls[callQueue.next().value ?? 0] : undefined;
    if (call === undefined) continue;
    call.callee = copy(call.callee);
    call.args = call.args.map(copy);
    newCalls.push(call);
  }
  flow.variables = newVariables;
  flow.calls = newCalls;
}
