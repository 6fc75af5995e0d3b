import { MODULE, Op } from "../../../syntax/records/constraints.ts";
import type { Reason } from "../../modules/causes.ts";
import type { Place } from "../link/unit.ts";
import type { Cause, Reading, Step } from "../solve/reading/findings.ts";
import { ANY_OBJECT } from "../solve/state/externals.ts";
import type { Bound, Cell } from "../solve/state/values.ts";

const MAX_STEPS = 12;
/** Names that nobody would put in a setting. */
const UNSETTLING = /^(?:builtins|typing|dataclasses|functools|self|cls)\b|^[^.]*$/;

const placeOf = ({ unit, node }: Place): string => unit.place(node);
const nameOf = ({ unit, node }: Place): string => (node === MODULE ? unit.module.name : unit.localName(node));

export function isDoubt({ mode, cause }: Reading): boolean {
  return mode === "doubt" || cause.escape !== undefined;
}

/** Completes a sentence about an annotation. */
function clauseOf(cause: Cause): string {
  const reader = `${cause.name.replace(`.${ANY_OBJECT}`, "")} (${placeOf(cause)})`;
  if (cause.escape !== undefined) return `may come to ${reader}, whose argument cannot be traced`;
  const clauses: Record<Cause["kind"], () => string> = {
    read: () => `is read by ${reader}`,
    model: () => `is a field of ${nameOf(cause)} (${placeOf(cause)}), a ${cause.name}`,
    handed: () => `is handed to ${reader}, which may read it`,
    base: () => `is in a subclass of ${reader}, which may read it`,
    marker: () => `stands beside ${reader}, whose alias a string would hide`,
    unparsed: () => `is named by ${cause.name}, which cannot be parsed`,
    fault: () => `may be read near ${placeOf(cause)}, where the analysis failed`,
  };
  return clauses[cause.kind]();
}

function describeCell({ unit, node, compute }: Cell<unknown>): string | undefined {
  const name = unit.name(node);
  const words: Partial<Record<number, string>> = {
    [Op.Parameter]: `passed to ${unit.localName(unit.scope(node))}(${name})`,
    [Op.Import]: `imported${name && ` as ${name}`}`,
    [Op.Attribute]: `taken as .${name}`,
    [Op.Store]: `stored as .${name}`,
    [Op.Each]: "taken from a container",
    [Op.Item]: "taken by a subscript",
    [Op.Call]: "returned by a call",
  };
  const isContainer = unit.op(node) === Op.List || unit.op(node) === Op.Dict || unit.op(node) === Op.Tuple;
  return compute === undefined ? words[unit.op(node)] : isContainer ? "put in a container" : undefined;
}

/** The places through which a value came to the cell in which it was read, the earliest first. */
function trailOf({ cell: last, value }: Step): string[] {
  const cells = new Set<Cell<unknown>>([last]);
  const carries = (each: unknown): boolean => each === value || (each as Bound).target === value;
  for (const cell of cells) {
    const source = cell.inputs?.find((input) => !cells.has(input) && input.values.some(carries));
    if (source !== undefined) cells.add(source);
  }
  const moves = [...cells].reverse().flatMap((cell) => {
    const words = describeCell(cell);
    return words === undefined ? [] : `${placeOf(cell)}: ${words}`;
  });
  return value.kind === "class" || value.kind === "function"
    ? [`${placeOf(value)}: ${nameOf(value)} is defined`, ...moves]
    : moves;
}

function stepsOf(reading: Reading, clause: string): string[] {
  const { cause } = reading;
  const steps: string[] = [];
  for (let step = reading.via; step !== undefined; step = step.next) {
    steps.push(...trailOf(step));
    if (step.isType) steps.push(`${placeOf(step.cell)}: named in a type that is read`);
  }
  if (cause.escape !== undefined) {
    const isItself = "kind" in cause.escape;
    const how = isItself
      ? `objects or members of ${nameOf(cause.escape)} are not followed`
      : "it goes where it is not followed";
    steps.push(`${placeOf(cause.escape)}: ${how}`);
  }
  const distinct = [...new Set(steps)];
  if (distinct.length === 0) return [];
  const left = distinct.length - MAX_STEPS;
  if (left > 1) distinct.splice(MAX_STEPS / 2, left, `(${left} more steps)`);
  return [...distinct, `${placeOf(cause)}: it ${clause}`];
}

export function reasonOf(reading: Reading): Reason {
  const { cause } = reading;
  const evidence = clauseOf(cause);
  const reason: Reason = {
    cause: isDoubt(reading) ? "doubt" : "read-at-run-time",
    evidence,
    steps: stepsOf(reading, evidence),
  };
  const name = cause.settledBy?.replace(new RegExp(`${ANY_OBJECT}.*`), "*");
  if (name !== undefined && !UNSETTLING.test(name))
    reason.settledBy = `--inert ${name} or ${cause.kind === "base" ? "--base-model" : "--runtime-decorator"} ${name}`;
  return reason;
}
