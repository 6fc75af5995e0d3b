import type { Reason } from "../../modules/causes.ts";
import { nameOf, placeOf } from "../link/unit.ts";
import type { Cause } from "../solve/reading/findings.ts";
import { ANY_OBJECT } from "../solve/state/externals.ts";
import type { Mark } from "./conclusions.ts";

const MAX_STEPS = 12;
/** Names that nobody would put in a setting. */
const UNSETTLING = /^(?:builtins|typing|dataclasses|functools|self|cls)\b|^[^.]*$/;

export function isDoubt({ mode, cause }: Mark): boolean {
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

function stepsOf({ cause, trail }: Mark, clause: string): string[] {
  const steps: string[] = [];
  for (let part = trail; part !== undefined; part = part.next) steps.push(...part.lines);
  if (cause.escape !== undefined) {
    const how = cause.isItself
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

export function reasonOf(mark: Mark): Reason {
  const { cause } = mark;
  const evidence = clauseOf(cause);
  const reason: Reason = {
    cause: isDoubt(mark) ? "doubt" : "read-at-run-time",
    evidence,
    steps: stepsOf(mark, evidence),
  };
  const name = cause.settledBy?.replace(new RegExp(`${ANY_OBJECT}.*`), "*");
  if (name !== undefined && !UNSETTLING.test(name))
    reason.settledBy = `--inert ${name} or ${cause.kind === "base" ? "--base-model" : "--runtime-decorator"} ${name}`;
  return reason;
}
